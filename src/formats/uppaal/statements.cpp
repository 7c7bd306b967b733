#include <fmt/core.h>

#include <algorithm>

#include "formats/tchecker_program.hpp"
#include "formats/uppaal/lowering.hpp"
#include "formats/uppaal/operators.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

constexpr std::size_t deepest_calls = 30;

bool has_return(const Node& node) {
  return node.is(Kind::leave) || std::any_of(node.children.begin(), node.children.end(), has_return);
}

/// Whether anything of `node` can come after a `return` in it.
bool may_follow_return(const Node& node) {
  if (node.is(Kind::loop) || node.is(Kind::range_loop)) return has_return(node);
  if (node.children.empty()) return false;
  if (node.is(Kind::block) && std::any_of(node.children.begin(), node.children.end() - 1, has_return)) return true;
  return std::any_of(node.children.begin(), node.children.end(), may_follow_return);
}

bool all_constant(const std::vector<Expr>& values) {
  return std::all_of(values.begin(), values.end(), [](Expr each) { return each.as_number().has_value(); });
}

}  // namespace

Update Lowering::update(const std::vector<Node>& expressions) {
  locals_ = {};
  return captured([&] {
    for (const Node& each : expressions) discard(each);
  });
}

Update Lowering::captured(const std::function<void()>& work) {
  std::vector<Update> outer = std::exchange(emitted_, {});
  work();
  return sequence(std::exchange(emitted_, std::move(outer)));
}

Object Lowering::make_local(const TypePtr& type, const std::string& name, const std::vector<Expr>& values,
                            Offset where) {
  const MakeLeaf local = [&](std::string wish, const Type& scalar, const std::vector<Expr>& cells) {
    if (scalar.is(Type::Kind::clock) || scalar.is(Type::Kind::channel))
      throw Fault(where, "a clock or a channel must be passed by reference");
    std::replace_if(
        wish.begin(), wish.end(), [](char c) { return c == '$' || c == '#'; }, '_');
    Leaf leaf{Variable::local(locals_.take(is_tchecker_keyword(wish) ? wish + "_" : wish), std::ssize(cells))};
    emit(declare(*leaf.array));
    Object target{std::make_shared<const Type>(scalar), {std::make_shared<const Leaf>(leaf)}};
    for (std::size_t index = 0; index < cells.size(); ++index) {
      target.index = number(static_cast<Integer>(index));
      if (cells[index].as_number() != 0 || scalar.range.min > 0 || scalar.range.max < 0)
        emit(write(target, cells[index]));
    }
    return leaf;
  };
  return make_object(type, name, values, local, where);
}

/// The value as it is now, whatever is assigned later.
Expr Lowering::saved(Expr value) {
  if (value->operands.empty() || wants_terms_) return value;
  return read(make_local(object_of(value).type, "saved", {value}, 0));
}

Object Lowering::call(const Node& node) {
  if (node.text == "abs" && node.children.size() == 1 && !scope_->find("abs")) {
    const Expr operand = as_term(value(node[0]));
    return object_of(apply_operator(">?", operand, arithmetic(Op::subtract, number(0), operand)));
  }
  const Symbol symbol = symbol_of(node);
  if (!std::holds_alternative<Function>(symbol))
    throw Fault(node.offset, fmt::format("'{}' is not a function", node.text));
  if (!wants_terms_) return inlined(node, std::get<Function>(symbol));

  wants_terms_ = false;
  Object result;
  const Update statements = captured([&] { result = inlined(node, std::get<Function>(symbol)); });
  wants_terms_ = true;
  if (result.type->is(Type::Kind::nothing)) throw Fault(node.offset, "this function has no result");
  std::vector<Expr> values;
  for (const Object& scalar : scalars_of(result)) {
    values.push_back(without_statements(statements, read(scalar)));
    spend(statements->size + values.back()->size / 16, node.offset);
  }
  const MakeLeaf table = [](const std::string&, const Type&, const std::vector<Expr>& cells) {
    return Leaf{std::nullopt, cells};
  };
  Object terms = make_object(result.type, "", values, table, node.offset);
  terms.writable = false;
  return terms;
}

Object Lowering::inlined(const Node& node, const Function& function) {
  const Node& definition = *function.definition;
  const std::vector<Node>& parameters = definition[1].children;
  if (std::any_of(frames_.begin(), frames_.end(), [&](const Frame& each) { return each.function == &definition; }))
    unsupported(node.offset, "recursion");
  if (frames_.size() == deepest_calls) throw Fault(node.offset, "the calls here are over the nesting depth limit");
  if (parameters.size() != node.children.size())
    throw Fault(node.offset, fmt::format("'{}' takes {} arguments", node.text, parameters.size()));
  const auto type_inside = [&](const Node& type) {
    const Inner inner(*this, function.view);
    return type_of(type);
  };
  std::vector<Object> arguments;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const Node& parameter = parameters[index];
    const TypePtr type = type_inside(parameter[0]);
    if (is_bound_by_reference(parameter, *type, node[index])) {
      arguments.push_back(reference_to(node[index], type));
      continue;
    }
    const std::vector<Expr> values = initial_values(*type, node[index]);
    const bool fixed = !type->is_compound() && all_constant(values) && range_of(values[0]).within(type->range) &&
                       !may_write(definition[2], parameter.text);
    arguments.push_back(fixed ? make_constant(type, values, node.offset)
                              : make_local(type, parameter.text, values, node.offset));
  }

  const TypePtr result_type = type_inside(definition[0]);
  Frame frame{&definition,
              result_type->is(Type::Kind::nothing) ? Object{result_type, {}}
                                                   : make_local(result_type, node.text, {}, node.offset),
              {}};
  frame.result.writable = true;
  if (may_follow_return(definition[2]))
    frame.returned = make_local(object_of(number(0)).type, "returned", {}, node.offset);
  const Inner inner(*this, function.view);
  for (std::size_t index = 0; index < parameters.size(); ++index) scope_->add(parameters[index], arguments[index]);
  frames_.push_back(frame);
  execute(definition[2]);
  frames_.pop_back();
  frame.result.writable = false;
  return frame.result;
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
  if (!acts && !result.type->is_compound() && !result.leaves.empty() && read(result)->partial)
    saved(read(result));  // it may still fail
}

void Lowering::declare_local(const Node& node) {
  const TypePtr type = type_of(node[0]);
  const std::vector<Expr> values = node[1].is(Kind::none) ? std::vector<Expr>() : initial_values(*type, node[1]);
  scope_->add(node, type->constant && all_constant(values) ? make_constant(type, values, node.offset)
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
  // Declarations stay outside the test, so that what follows sees them.
  const auto unless_returned = [&](Update statements, bool may_have) {
    std::vector<Update> tested;
    for (const Update each : tacert::statements(statements))
      (may_have && each->kind != Statement::declare ? tested : emitted_).push_back(each);
    if (!tested.empty()) emit(branch(running(), sequence(tested), {}));
  };
  if (node.is(Kind::function)) throw Fault(node.offset, "a function cannot be declared inside another");
  if (declare_definition(node)) return;
  if (node.is(Kind::variable)) return declare_local(node);
  if (node.is(Kind::loop)) return repeat(node);
  if (node.is(Kind::block)) {
    const Inner inner(*this);
    bool may_have = false;
    for (const Node& child : node.children) {
      unless_returned(part(child), may_have);
      may_have = may_have || has_return(child);
    }
  } else if (node.is(Kind::range_loop)) {
    const bool may_have = has_return(node[1]);
    for_each_value(node[0], [&](Integer) { unless_returned(part(node[1]), may_have); });
  } else if (node.is(Kind::branch)) {
    const Expr test = as_formula(value(node[0]));
    const Update then = test.is_false() ? Update() : part(node[1]);
    emit(branch(test, then, test.is_true() ? Update() : part(node[2])));
  } else if (node.is(Kind::leave)) {
    const Frame frame = frames_.back();
    if (frame.result.type->is(Type::Kind::nothing) != node[0].children.empty())
      throw Fault(node.offset, "this 'return' does not fit the function's type");
    if (!node[0].children.empty()) {
      for (std::size_t index = 0; index + 1 < node[0].children.size(); ++index) discard(node[0][index]);
      store(frame.result, initial_values(*frame.result.type, node[0].children.back()), node.offset);
    }
    if (frame.returned) emit(write(*frame.returned, number(1)));
  } else {
    discard(node);
  }
}

void Lowering::repeat(const Node& node) {
  discard(node[0]);
  const auto test = [&] { return node[1].children.empty() ? truth(true) : as_formula(value(node[1])); };
  const Expr alive = has_return(node[3]) ? running() : truth(true);
  Expr again;
  const Update preparation = captured([&] { again = test(); });
  const Update body = captured([&] { execute(node[3]); });
  const Update step = captured([&] { discard(node[2]); });
  if (preparation.is_empty() && node.text != "do")
    return emit(loop(conjunction({alive, again}), sequence({body, branch(alive, step, {})})));

  // The model's loops test a formula, so a flag carries the outcome of a test that needs statements.
  const Object flag = make_local(object_of(again).type, "again", {number(1)}, node.offset);
  const Update retest = captured([&] { emit(write(flag, test())); });
  if (node.text != "do") emit(sequence({preparation, write(flag, again)}));
  emit(loop(conjunction({alive, read(flag)}), sequence({body, branch(alive, sequence({step, retest}), {})})));
}

}  // namespace tacert::uppaal
