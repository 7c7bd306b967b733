#include "model/ranges.hpp"

#include <cstdlib>

namespace tacert {
namespace {

constexpr Interval bounded{-Interval::unbounded / 2, Interval::unbounded / 2};

Integer magnitude(Interval range) { return std::max(std::abs(range.min), std::abs(range.max)); }

Interval around(std::initializer_list<Integer> corners) { return {std::min(corners), std::max(corners)}; }

Interval arithmetic_range(Op op, Interval a, Interval b) {
  if (op == Op::remainder && b.within(bounded)) {
    const Integer rest = std::max(magnitude(b), Integer{1}) - 1;
    return a.hull({0, 0}).intersection({-rest, rest});
  }
  if (!a.within(bounded) || !b.within(bounded)) return {};
  if (op == Op::add) return {a.min + b.min, a.max + b.max};
  if (op == Op::subtract) return {a.min - b.max, a.max - b.min};
  if (op == Op::multiply) {
    if (magnitude(b) > 0 && magnitude(a) > bounded.max / magnitude(b)) return {};
    return around({a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max});
  }
  if (b.min > 0 || b.max < 0) return around({a.min / b.min, a.min / b.max, a.max / b.min, a.max / b.max});
  return b.min == 0 ? a.hull({0, 0}) : Interval{-magnitude(a), magnitude(a)};
}

/// Of `term`, where `condition` is `holding` or not. Empty if it has no value there.
Interval range_given(Expr term, Expr condition, bool holding) {
  if (term->op == Op::divide && term[1].as_number() == 0) return {1, 0};
  Interval range = term->range;
  const auto narrow = [&](Expr test) {
    if (test->op != Op::comparison) return;
    const Relation relation = holding ? test->relation : opposite(test->relation);
    if (test[0] == term) range = narrowed(range, relation, test[1]->range);
    if (test[1] == term) range = narrowed(range, mirrored(relation), test[0]->range);
  };
  narrow(condition);
  if (holding && condition->op == Op::conjunction) {
    for (const Expr part : condition->operands) narrow(part);
  }
  return range;
}

}  // namespace

Interval range_from_operands(const ExprNode& node) {
  if (node.op == Op::number) return {node.value, node.value};
  if (node.variable) return {(*node.variable)->min, (*node.variable)->max};
  if (node.op >= Op::truth) return {0, 1};
  if (node.op != Op::choice) return arithmetic_range(node.op, node.operands[0]->range, node.operands[1]->range);
  const Interval then = range_given(node.operands[1], node.operands[0], true);
  const Interval otherwise = range_given(node.operands[2], node.operands[0], false);
  if (then.is_empty()) return otherwise.is_empty() ? Interval{0, 0} : otherwise;
  return otherwise.is_empty() ? then : then.hull(otherwise);
}

Interval narrowed(Interval values, Relation relation, Interval other) {
  if (relation == Relation::not_equal) {
    if (other.min != other.max || !other.within(bounded)) return values;
    return {values.min + (values.min == other.min ? 1 : 0), values.max - (values.max == other.max ? 1 : 0)};
  }
  if (relation <= Relation::equal && other.max <= bounded.max) {
    values.max = std::min(values.max, other.max - (relation == Relation::less ? 1 : 0));
  }
  if (relation >= Relation::equal && other.min >= bounded.min) {
    values.min = std::max(values.min, other.min + (relation == Relation::greater ? 1 : 0));
  }
  return values;
}

}  // namespace tacert
