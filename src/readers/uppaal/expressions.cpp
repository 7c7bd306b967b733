// Expressions as values. Those that denote a place, or change one, are in references.cpp.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "terms/definedness.hpp"
#include "terms/uses.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

using Kind = Node::Kind;

/// Bounds the stack, over an expression and all the calls inlined into it.
constexpr std::size_t deepest_lowering = 800;

Expr literal(const Node& node) {
  std::int32_t value = 0;
  if (std::from_chars(node.text.data(), node.text.data() + node.text.size(), value).ec != std::errc())
    throw Fault(node.offset, fmt::format("the constant {} overflows: it must fit in 32 bits", node.text));
  return number(value);
}

/// `left || right`. A clock test that may lack a value counts as convex only in the last place, so it goes there.
Expr either(Expr left, Expr right) {
  if (left->reads_clocks && left->partial && !right->reads_clocks && !right->partial) {
    const Expr defined = has_value(left);
    if (!defined->reads_clocks)
      return conjunction({choice(defined, number(1), undefined()), disjunction({right, left})});
  }
  return disjunction({left, right});
}

Object named(Symbol symbol, const Node& name) {
  if (std::holds_alternative<LocationName>(symbol)) {
    unsupported(name.offset, fmt::format("a location as a value; in this template '{}' is the location, which hides "
                                         "any global of that name",
                                         name.text));
  }
  auto* object = std::get_if<Object>(&symbol);
  if (object == nullptr) throw Fault(name.offset, fmt::format("'{}' is not a variable", name.text));
  object->is_place = true;
  return std::move(*object);
}

bool is_one_of(const Node& node, std::initializer_list<std::string_view> operators) {
  return node.is(Kind::binary) && std::ranges::count(operators, node.text) > 0;
}

/// It is a constant for all values of its constants or for none.
bool is_plain_term(const Node& node) {
  const bool is_plain =
      (node.kind >= Kind::number && node.kind <= Kind::field) || is_one_of(node, {"+", "-", "*", "/", "%"});
  return is_plain && std::ranges::all_of(node.children, is_plain_term);
}

/// The conjuncts of a test, if each reads the state and is a plain term, its negation, or a comparison of two.
/// Otherwise 0.
std::size_t plain_conjuncts(const Node& node, const std::function<bool(const Node&)>& is_state) {
  if (is_one_of(node, {"&&"})) {
    const std::size_t left = plain_conjuncts(node[0], is_state);
    const std::size_t right = plain_conjuncts(node[1], is_state);
    return left == 0 || right == 0 ? 0 : left + right;
  }
  if (node.is(Kind::list) && node.children.size() == 1) return plain_conjuncts(node[0], is_state);
  if (!node.has(is_state)) return 0;
  const bool tests = is_one_of(node, {"<", "<=", "==", "!=", ">=", ">"}) || (node.is(Kind::prefix) && node.text == "!");
  return (tests ? std::ranges::all_of(node.children, is_plain_term) : is_plain_term(node)) ? 1 : 0;
}

}  // namespace

bool Lowering::is_always_open(const Node& test, Expr formula) const {
  const auto is_state = [&](const Node& node) {
    // A function's parameter may be a constant in the next call.
    if (!node.is(Kind::name) || (!frames_.empty() && scope_->is_local(node.text))) return false;
    const std::optional<Symbol> symbol = scope_->find(node.text);
    const Object* object = symbol ? std::get_if<Object>(&*symbol) : nullptr;
    return object != nullptr && object->writable;
  };
  return formula->op != Op::truth && plain_conjuncts(test, is_state) == conjuncts(formula).size();
}

Expr Lowering::condition(const std::vector<Node>& conjuncts) {
  std::vector<Expr> parts;
  for (const Node& each : conjuncts) {
    locals_ = {};
    const Expr part = pure(each);
    if (!part.is_formula() && part->reads_clocks)
      throw Fault(each.offset, "a clock is not a condition: compare it with something");
    parts.push_back(part);
  }
  return conjunction(parts);
}

/// For an expression outside any function that may change nothing. Its calls become terms.
Object Lowering::in_terms(const Node& node, const char* role) {
  const bool before = std::exchange(wants_terms_, true);
  Object object;
  const Update statements = captured([&] { object = evaluate(node); });
  wants_terms_ = before;
  if (!variables_written(statements).empty()) throw Fault(node.offset, fmt::format("{} cannot change anything", role));
  return object;
}

Expr Lowering::pure(const Node& node) {
  const bool before = std::exchange(wants_terms_, frames_.empty());
  Expr result;
  const Update statements = captured([&] { result = value(node); });
  wants_terms_ = before;
  if (statements.is_empty()) return result;
  return blaming(node.offset, [&] { return without_statements(statements, {result}, expansion_)[0]; });
}

Expr Lowering::value(const Node& node) {
  return blaming(node.offset, [&] { return scalar_value(evaluate(node), node.offset); });
}

Object Lowering::evaluate(const Node& node) {
  spend(1, node.offset);
  if (++depth_ > deepest_lowering) throw Fault(node.offset, "the calls here are over the nesting depth limit");
  Object result = blaming(node.offset, [&] { return dispatch(node); });
  --depth_;
  return result;
}

Object Lowering::dispatch(const Node& node) {
  switch (node.kind) {
    case Kind::number: return object_of(literal(node));
    case Kind::real: return erased_value();
    case Kind::rate: unsupported(node.offset, "a clock rate that is not a conjunct x' == RATE of an invariant");
    case Kind::name: return is_erased_name(node) ? erased_value() : named(symbol_of(node), node);
    case Kind::index:
    case Kind::field: return member(node);
    case Kind::call: return call(node);
    case Kind::prefix:
    case Kind::postfix: return unary(node);
    case Kind::binary: return binary(node);
    case Kind::assignment: return assignment(node);
    case Kind::choice: return inline_if(node);
    case Kind::quantifier: return quantified(node);
    case Kind::list:
      if (node.children.empty()) break;
      for (std::size_t index = 0; index + 1 < node.children.size(); ++index) discard(node[index]);
      return evaluate(node.children.back());
    default: break;
  }
  throw Fault(node.offset, "expected an expression");
}

/// From left to right: what the second changes must not show in the first.
std::pair<Object, Object> Lowering::operands(const Node& first, const Node& second, bool first_is_place) {
  Object left = evaluate(first);
  Object right;
  const Update effects = captured([&] { right = evaluate(second); });
  if (!effects.is_empty()) {
    if (first_is_place) {
      left = pinned(left);
    } else if (left.type->is_compound()) {
      left = make_local(left.type, "saved", values_of(left), first.offset);
    } else if (is_erased(left)) {
      left = erased_value();
    } else if (const Expr early = scalar_value(left, first.offset);
               overlap(variables_read(early), variables_written(effects))) {
      left = object_of(saved(early));
    }
    emit(effects);
  }
  return {left, right};
}

Object Lowering::member(const Node& node) {
  if (node.is(Kind::index)) {
    const auto [array, index] = operands(node[0], node[1], true);
    if (!array.type->is(Type::Kind::array)) throw Fault(node.offset, "only an array has an index");
    if (is_erased(index) && array.type->element().is(Type::Kind::erased))
      return element_of(array, number(array.type->range.min));
    return element_of(array, as_term(scalar_value(index, node[1].offset)));
  }
  const Object record = evaluate(node[0]);
  for (std::size_t field = 0; field < record.type->parts.size(); ++field) {
    if (record.type->parts[field].first == node.text) return field_of(record, field);
  }
  throw Fault(node.offset, fmt::format("there is no field '{}'", node.text));
}

Object Lowering::unary(const Node& node) {
  if (node.text == "++" || node.text == "--") return increment(node);
  Object operand = evaluate(node[0]);
  if (node.text == "+") return operand;
  if (is_real(operand)) return erased_value();
  const Expr own = blaming(node[0].offset, [&] { return scalar_value(operand, node[0].offset); });
  return object_of(node.text == "!" ? negation(own) : operated("-", number(0), own, node.offset));
}

Object Lowering::binary(const Node& node) {
  if (node.text == "&&" || node.text == "||" || node.text == "imply") return logical(node);
  const auto [left, right] = operands(node[0], node[1], false);
  if (!left.type->is_compound() || (node.text != "==" && node.text != "!=")) return applied(node, left, right);
  if (!have_same_shape(*left.type, *right.type)) throw Fault(node.offset, "the two sides have different types");
  if (left.type->has_erased()) return erased_value();
  spend(static_cast<std::size_t>(left.type->cells), node.offset);
  std::vector<Expr> equations = values_of(left);
  const std::vector<Expr> others = values_of(right);
  for (std::size_t index = 0; index < others.size(); ++index)
    equations[index] = comparison(equations[index], Relation::equal, others[index]);
  return object_of(node.text == "==" ? conjunction(equations) : negation(conjunction(equations)));
}

/// `(b ? x : y) > 1` is `b ? x > 1 : y > 1`, since a term cannot choose a clock.
Object Lowering::applied(const Node& node, const Object& left, const Object& right) {
  spend(1, node.offset);
  if (is_real(left) || is_real(right)) return erased_value();
  if (!left.type->is_compound() && forks_on_clocks(left)) {
    return forked(left.fork->test, applied(node, left.fork->then, right), applied(node, left.fork->otherwise, right));
  }
  if (!right.type->is_compound() && forks_on_clocks(right)) {
    return forked(right.fork->test, applied(node, left, right.fork->then), applied(node, left, right.fork->otherwise));
  }
  if (left.type->is(Type::Kind::channel) && right.type->is(Type::Kind::channel))
    unsupported(node.offset, "comparing channels");
  const Expr first = scalar_value(left, node[0].offset);
  return object_of(operated(node.text, first, scalar_value(right, node[1].offset), node.offset));
}

Expr Lowering::operated(const std::string& symbol, Expr left, Expr right, Offset where) {
  const Expr result = apply_operator(symbol, left, right);
  if (is_erasing_) return result;
  if (left.as_number() && right.as_number() && has_overflowing_constant(result))
    unsupported(where, "a constant term that overflows 32 bits");
  if ((symbol == "<<" || symbol == ">>") && right->range.max >= longest_shift) {
    warn_(
        {where, fmt::format("by its range, the count of this '{0}' can be over {1}, which overflows 32 bits and has no "
                            "meaning in UPPAAL's reference; tacert then shifts by {2}",
                            symbol, longest_shift - 1, longest_shift)});
  } else if (result->may_overflow && !left->may_overflow && !right->may_overflow) {
    warn_({where, fmt::format("this '{}' can overflow 32 bits, by the ranges of its operands; tacert computes it "
                              "exactly, and UPPAAL does not",
                              symbol)});
  }
  return result;
}

Object Lowering::logical(const Node& node) {
  const std::optional<Expr> first = known_test(node[0]);
  if (!first) return erased({&node[1], 1});
  const Expr left = *first;
  const bool otherwise = node.text != "&&";
  const Expansion::Skippable by_the_left(expansion_, !is_always_open(node[0], left));
  const auto second = [&] {
    const std::optional<Expr> test = known_test(node[1]);
    return test ? object_of(*test) : erased_value();
  };
  const Object result =
      conditional(node.text == "||" ? negation(left) : left, second, [&] { return object_of(truth(otherwise)); });
  if (is_erased(result)) return erased_value();
  if (!result.fork) return object_of(read(result));
  const Expr right = read(result.fork->then);
  return object_of(otherwise ? either(negation(result.fork->test), right) : conjunction({result.fork->test, right}));
}

Object Lowering::quantified(const Node& node) {
  std::vector<Expr> parts;
  bool has_erased_part = false;
  const auto so_far = [&] {
    if (node.text != "sum") return node.text == "forall" ? conjunction(parts) : disjunction(parts);
    Expr sum = number(0);
    for (const Expr part : parts) sum = operated("+", sum, part, node.offset);
    return sum;
  };
  for_each_value(node[0], [&] {
    Object part;
    const Update effects = captured([&] { part = evaluate(node[1]); });
    has_erased_part |= is_erased(part);
    if (has_erased_part) return drop(effects, node.offset);
    parts.push_back(blaming(node[1].offset, [&] { return scalar_value(part, node[1].offset); }));
    if (effects.is_empty()) return;
    // Calls run only while the result is open, as they might fail otherwise.
    const Expr last = parts.back();
    parts.pop_back();
    parts = {saved(so_far())};
    Expr open = truth(true);
    if (node.text != "sum") open = node.text == "exists" ? negation(disjunction(parts)) : conjunction(parts);
    emit_branch(open, effects, {});
    parts.push_back(last);
  });
  return has_erased_part ? erased_value() : object_of(so_far());
}

}  // namespace tacert::uppaal
