// Statements, and calls, which are inlined.

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "parsing/program.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

constexpr std::size_t deepest_calls = 30;

bool has_return(const Node& node) {
  return node.has([](const Node& each) { return each.is(Kind::leave); });
}

/// Whether anything of `node` can come after a `return` in it.
bool may_follow_return(const Node& node) {
  if (node.is(Kind::loop) || node.is(Kind::range_loop)) return has_return(node);
  if (node.children.empty()) return false;
  if (node.is(Kind::block) && std::any_of(node.children.begin(), node.children.end() - 1, has_return)) return true;
  return std::ranges::any_of(node.children, may_follow_return);
}

TypePtr flag_type() {
  static const auto type = std::make_shared<const Type>(Type{Type::Kind::boolean, {0, 1}});
  return type;
}

/// It fails where reading `object` would.
Update reading_of(const Object& object) {
  if (const auto& fork = object.fork) {
    const Update then = reading_of(fork->then);
    const Update otherwise = reading_of(fork->otherwise);
    return then.is_empty() && otherwise.is_empty() ? evaluation_of(fork->test) : branch(fork->test, then, otherwise);
  }
  const bool is_number = object.type->is_number() && !read(object)->reads_clocks;
  return evaluation_of(is_number ? read(object) : object.index);
}

}  // namespace

Update Lowering::update(const std::vector<Node>& expressions) {
  locals_ = {};
  return captured([&] {
    for (const Node& each : expressions) blaming(each.offset, [&] { discard(each); });
  });
}

Update Lowering::captured(const std::function<void()>& work) {
  std::vector<Update> outer = std::exchange(emitted_, {});
  work();
  return sequence(std::exchange(emitted_, std::move(outer)));
}

/// A local ends with its block, so those that are read after a branch are declared before it.
Update Lowering::without_declarations(Update statements) {
  std::vector<Update> rest;
  for (const Update each : tacert::statements(statements))
    (each->kind == Statement::declare ? emitted_ : rest).push_back(each);
  return sequence(rest);
}

void Lowering::emit_branch(Expr test, Update then, Update otherwise) {
  then = without_declarations(then);
  otherwise = without_declarations(otherwise);
  emit(branch(test, then, otherwise));
}

Object Lowering::make_local(const TypePtr& type, const std::string& name, const std::vector<Expr>& values, Offset where,
                            bool is_assigned) {
  const MakeLeaf local = [&](const LeafPlan& plan) {
    const Type& scalar = *plan.scalar;
    const std::vector<Expr>& cells = plan.values;
    std::string wish = plan.path;
    if (scalar.is(Type::Kind::erased)) return Leaf{std::nullopt, cells};
    if (!scalar.is_number()) unsupported(where, "a clock or a channel that is local to a function, or passed by value");
    std::ranges::replace_if(
        wish, [](char c) { return c == '$' || c == '#' || c == '.'; }, '_');
    Interval range = is_assigned ? scalar.range : Interval{0, 0};
    for (const Expr each : cells) range = range.hull(each->range.intersection(scalar.range));
    Leaf leaf{Variable::local(locals_.take(is_tchecker_keyword(wish) ? wish + "_" : wish), std::ssize(cells), range)};
    emit(declare(*leaf.array));
    Object target{std::make_shared<const Type>(scalar), {std::make_shared<const Leaf>(leaf)}};
    for (std::size_t index = 0; index < cells.size(); ++index) {
      target.index = number(static_cast<Integer>(index));
      if (cells[index].as_number() != 0 || scalar.range.min > 0 || scalar.range.max < 0)
        emit(write(target, cells[index]));
    }
    return leaf;
  };
  Object object = make_object(type, name, values, local, where);
  object.writable &= is_assigned;
  return object;
}

/// For what keeps its first values: constants if they are known and in range, else a local of just their range.
Object Lowering::make_fixed(const TypePtr& type, const std::string& name, const std::vector<Expr>& values,
                            Offset where) {
  std::vector<Interval> ranges;
  for_each_scalar(*type, [&](const Type& scalar, std::size_t) {
    ranges.push_back(scalar.is_number() ? scalar.range : Interval{1, 0});
  });
  const bool known = std::ranges::equal(
      values, ranges, [](Expr each, Interval range) { return each.as_number() && each->range.within(range); });
  return known ? make_constant(type, values, where) : make_local(type, name, values, where, false);
}

/// The value as it is now, whatever is assigned later.
Expr Lowering::saved(Expr value) {
  if (value->operands.empty() || wants_terms_) return value;
  if (value->reads_clocks) throw ClockError("a clock cannot be read before a side effect of the same expression");
  spend(1, 0);
  if (value.is_storable()) return read(make_local(object_of(value).type, "saved", {value}, 0, false));
  // A local would fail beyond 32 bits, which is no invalid evaluation. So its operands are kept.
  if (value->op == Op::choice) {
    return read(conditional(
        saved(value[0]), [&] { return object_of(saved(value[1])); }, [&] { return object_of(saved(value[2])); }));
  }
  const Expr left = saved(value[0]);
  return rebuild(value, {left, saved(value[1])});
}

/// Counts only what no test, range or `return` can skip.
std::size_t Lowering::least_work(const Node& node) const {
  if (node.is(Kind::type) || node.is(Kind::array) || node.is(Kind::quantifier) || node.is(Kind::range_loop)) return 0;
  std::size_t work = node.is(Kind::block) || (node.kind >= Kind::number && node.kind <= Kind::choice) ? 1 : 0;
  if (const auto callee = node.is(Kind::call) ? scope_->find(node.text) : std::nullopt) {
    if (const auto* function = std::get_if<Function>(&*callee)) work += 1 + function->least_work;
  }
  const bool tests = node.is(Kind::branch) || node.is(Kind::choice) ||
                     (node.is(Kind::binary) && (node.text == "&&" || node.text == "||" || node.text == "imply"));
  for (const Node& child : node.children) {
    work += least_work(child);
    if (tests || has_return(child)) break;
  }
  return std::min(work, limits::lowering);
}

Object Lowering::call(const Node& node) {
  if (node.text == "abs" && node.children.size() == 1 && !scope_->find("abs")) {
    const Object argument = evaluate(node[0]);
    if (is_real(argument)) return erased_value();
    const Expr operand = as_term(scalar_value(argument, node[0].offset));
    return object_of(apply_operator(">?", operand, operated("-", number(0), operand, node.offset)));
  }
  if (is_erased_name(node)) return erased(node.children);
  const Symbol symbol = symbol_of(node);
  if (!std::holds_alternative<Function>(symbol))
    throw Fault(node.offset, fmt::format("'{}' is not a function", node.text));
  if (!wants_terms_) return inlined(node, std::get<Function>(symbol));

  wants_terms_ = false;
  Object result;
  const Update statements = captured([&] { result = inlined(node, std::get<Function>(symbol)); });
  wants_terms_ = true;
  if (result.type->is(Type::Kind::nothing)) throw Fault(node.offset, "this function has no result");
  if (is_erased(result)) {
    drop(statements, node.offset);
    return result;
  }
  const MakeLeaf table = [](LeafPlan plan) {
    // It is so anyway, but its range does not show that.
    for (Expr& each : plan.values) each = within(each, plan.scalar->range);
    return Leaf{std::nullopt, plan.values};
  };
  Object terms =
      make_object(result.type, "", without_statements(statements, values_of(result), expansion_), table, node.offset);
  terms.writable = false;
  return terms;
}

Object Lowering::inlined(const Node& node, const Function& function) {
  const Node& definition = *function.definition;
  const std::vector<Node>& parameters = definition[1].children;
  if (std::ranges::any_of(frames_, [&](const Frame& each) { return each.function == &definition; }))
    unsupported(node.offset, "recursion");
  if (frames_.size() == deepest_calls) throw Fault(node.offset, "the calls here are over the nesting depth limit");
  if (parameters.size() != node.children.size())
    throw Fault(node.offset, fmt::format("'{}' takes {} arguments", node.text, parameters.size()));
  expansion_.require_room(function.least_work, node.offset);
  const auto type_inside = [&](const Node& type) {
    const Inner inner(*this, function.view);
    return type_of(type);
  };
  const auto earlier = std::ssize(emitted_);
  std::vector<Object> arguments;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    arguments.push_back(
        function_argument(parameters[index], type_inside(parameters[index][0]), node[index], definition[2]));
  }

  const TypePtr result_type = type_inside(definition[0]);
  Frame frame{&definition,
              result_type->is(Type::Kind::nothing) ? Object{result_type, {}}
                                                   : make_local(result_type, node.text, {}, node.offset),
              {}};
  frame.result.writable = true;
  if (may_follow_return(definition[2])) frame.returned = make_local(flag_type(), "returned", {}, node.offset);
  const Inner inner(*this, function.view);
  for (std::size_t index = 0; index < parameters.size(); ++index) scope_->add(parameters[index], arguments[index]);
  frames_.push_back(frame);
  execute(definition[2]);
  const std::optional<Offset> erased_test = frames_.back().erased_test;
  frames_.pop_back();
  frame.result.writable = false;
  if (!erased_test) return frame.result;
  drop(sequence({emitted_.begin() + earlier, emitted_.end()}), *erased_test);
  emitted_.erase(emitted_.begin() + earlier, emitted_.end());
  return result_type->is(Type::Kind::nothing) ? frame.result : erased_value();
}

/// Evaluates an expression for its effect alone.
void Lowering::discard(const Node& node) {
  if (node.is(Kind::list)) {
    for (const Node& each : node.children) discard(each);
    return;
  }
  // Without a use for the old value, i++ is ++i.
  const Object result =
      node.is(Kind::postfix) ? evaluate({Kind::prefix, node.offset, node.text, node.children}) : evaluate(node);
  const bool acts = node.is(Kind::assignment) || node.is(Kind::call) || node.text == "++" || node.text == "--";
  if (!acts || (node.text == "abs" && node.is(Kind::call))) emit(reading_of(result));  // it may still fail
}

void Lowering::declare_local(const Node& node) {
  const TypePtr type = type_of(node[0]);
  const std::vector<Expr> values = node[1].is(Kind::none) ? std::vector<Expr>() : initial_values(*type, node[1]);
  scope_->add(node, type->constant ? make_fixed(type, node.text, values, node.offset)
                                   : make_local(type, node.text, values, node.offset));
}

/// The function has not returned.
Expr Lowering::running() const {
  const std::optional<Object>& returned = frames_.back().returned;
  return returned ? negation(read(*returned)) : truth(true);
}

void Lowering::execute(const Node& node) {
  spend(1, node.offset);
  const auto part = [&](const Node& child) { return captured([&] { execute(child); }); };
  // What follows a sure `return` is not lowered, as it may have no meaning for these constants.
  bool has_returned = false;
  const auto unless_returned = [&](Update done, bool may_have) {
    emit(may_have && !done.is_empty() ? branch(running(), done, {}) : done);
    const std::optional<Object>& flag = frames_.back().returned;
    const std::vector<Update> parts = statements(done);
    has_returned = flag && !parts.empty() && parts.back() == write(*flag, number(1));
  };
  if (node.is(Kind::function)) throw Fault(node.offset, "a function cannot be declared inside another");
  if (declare_definition(node)) return;
  if (node.is(Kind::variable)) return declare_local(node);
  if (node.is(Kind::loop)) return unless_erased([&] { repeat(node); });
  if (node.is(Kind::block)) {
    const Inner inner(*this);
    bool may_have = false;
    for (const Node& child : node.children) {
      if (has_returned) break;
      const Expansion::Skippable by_a_return(expansion_, may_have);
      const Update done = part(child);
      unless_returned(may_have ? without_declarations(done) : done, may_have);
      may_have = may_have || has_return(child);
    }
  } else if (node.is(Kind::range_loop)) {
    const bool may_have = has_return(node[1]);
    for_each_value(node[0], [&] {
      const Expansion::Skippable by_a_return(expansion_, may_have);
      if (!has_returned) unless_returned(part(node[1]), may_have);
    });
  } else if (node.is(Kind::branch)) {
    unless_erased([&] { choose(node); });
  } else if (node.is(Kind::leave)) {
    leave(node);
  } else if (node.is(Kind::assertion)) {
    emit(evaluation_of(choice(value(node[0]), number(1), undefined())));
  } else {
    discard(node);
  }
}

void Lowering::choose(const Node& node) {
  const std::optional<Expr> test = known_test(node[0]);
  const Expansion::Skippable by_the_test(expansion_, !test || !is_always_open(node[0], *test));
  const Update then = test == truth(false) ? Update() : captured([&] { execute(node[1]); });
  const Update otherwise = test == truth(true) ? Update() : captured([&] { execute(node[2]); });
  emit(branch(test ? *test : open_test(node[0]), then, otherwise));
}

void Lowering::leave(const Node& node) {
  const Frame frame = frames_.back();
  if (frame.result.type->is(Type::Kind::nothing) != node[0].children.empty())
    throw Fault(node.offset, "this 'return' does not fit the function's type");
  if (!node[0].children.empty()) {
    for (std::size_t index = 0; index + 1 < node[0].children.size(); ++index) discard(node[0][index]);
    store(frame.result, initial_values(*frame.result.type, node[0].children.back()), node.offset);
  }
  if (frame.returned) emit(write(*frame.returned, number(1)));
}

void Lowering::repeat(const Node& node) {
  discard(node[0]);
  bool is_open = false;
  const auto test = [&] {
    const std::optional<Expr> known = node[1].children.empty() ? truth(true) : known_test(node[1]);
    is_open = !known;
    return known ? *known : open_test(node[1]);
  };
  const Expr alive = has_return(node[3]) ? running() : truth(true);
  Expr again;
  const Update preparation = captured([&] { again = test(); });
  const Update body = captured([&] { execute(node[3]); });
  const Update step = captured([&] { discard(node[2]); });
  // It will be dropped or refused, and one turn shows which.
  if (is_open) return emit(sequence({preparation, branch(again, sequence({body, step}), {})}));
  if (preparation.is_empty() && node.text != "do")
    return emit(loop(conjunction({alive, again}), sequence({body, branch(alive, step, {})})));

  // The model's loops test a formula, so a flag carries the outcome of a test that needs statements.
  const Object flag = make_local(flag_type(), "again", {number(1)}, node.offset);
  const Update retest = captured([&] { emit(write(flag, test())); });
  if (node.text != "do") emit(sequence({preparation, write(flag, again)}));
  emit(loop(conjunction({alive, read(flag)}), sequence({body, branch(alive, sequence({step, retest}), {})})));
}

}  // namespace tacert::uppaal
