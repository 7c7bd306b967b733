// The rates in an invariant. UPPAAL's reference has them as conjuncts, also under `forall`, and in no other place.

#include <fmt/core.h>

#include "model/rates.hpp"
#include "uppaal/lowering.hpp"

namespace tacert::uppaal {
namespace {

bool has_rate(const Node& node) {
  return node.has([](const Node& each) { return each.is(Node::Kind::rate); });
}

}  // namespace

Expr Lowering::invariant(const std::vector<Node>& conjuncts, Rates& rates) {
  std::vector<Expr> conditions;
  for (const Node& each : conjuncts) split_invariant(each, conditions, rates);
  // A `forall` takes in all that follows it, so a second one is repeated for each value of the first.
  std::unordered_set<Rate, Hash> seen;
  std::erase_if(rates, [&](const Rate& each) { return !seen.insert(each).second; });
  if (are_valid(rates).is_false()) unsupported(conjuncts[0].offset, "two rates for one clock that conflict");
  return conjunction(conditions);
}

void Lowering::split_invariant(const Node& node, std::vector<Expr>& conditions, Rates& rates) {
  if (!has_rate(node)) return conditions.push_back(condition({node}));
  spend(1, node.offset);
  if (node.is(Node::Kind::binary) && node.text == "&&") {
    for (const Node& each : node.children) split_invariant(each, conditions, rates);
  } else if (node.is(Node::Kind::quantifier) && node.text == "forall") {
    for_each_value(node[0], [&] { split_invariant(node[1], conditions, rates); });
  } else if (node.is(Node::Kind::binary) && node.text == "==" &&
             (node[0].is(Node::Kind::rate) || node[1].is(Node::Kind::rate))) {
    blaming(node.offset, [&] { add_rate(node, rates); });
  } else {
    unsupported(node.offset, "a clock rate that is not a conjunct x' == RATE of its invariant");
  }
}

void Lowering::add_rate(const Node& equation, Rates& rates) {
  const std::size_t side = equation[0].is(Node::Kind::rate) ? 0 : 1;
  const Node& given = equation[1 - side];
  locals_ = {};
  const Object clock = in_terms(equation[side][0], "the index of a clock");
  if (is_erased(clock)) return;
  if (!clock.type->is(Type::Kind::clock)) throw Fault(equation.offset, "only a clock has a rate");
  const auto is_clock = [&](const Node& each) {
    const std::optional<Symbol> symbol = each.is(Node::Kind::name) ? scope_->find(each.text) : std::nullopt;
    const Object* object = symbol ? std::get_if<Object>(&*symbol) : nullptr;
    return object != nullptr && object->type->element().is(Type::Kind::clock);
  };
  const std::optional<Object> value = given.has(is_clock) ? std::nullopt : std::optional(in_terms(given, "a rate"));
  if (!value || is_erased(*value)) statistical(given.offset, "a real rate for a clock that is not hybrid");
  const Rate rate{read(clock), as_term(pure(given))};
  if (rate.value->reads_clocks) statistical(given.offset, "a real rate for a clock that is not hybrid");
  if (rate.value->range.intersection({0, 1}).is_empty())
    statistical(given.offset, "a rate other than 0 or 1 for a clock that is not hybrid");
  if (are_valid({rate}).is_false())
    throw Fault(equation.offset, "this evaluation is invalid: the index is out of range");
  rates.push_back(rate);
}

}  // namespace tacert::uppaal
