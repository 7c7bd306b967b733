#include "terms/path_facts.hpp"

#include "model/analysis.hpp"
#include "model/ranges.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

bool is_sum(Expr term) { return term->op == Op::add || term->op == Op::subtract; }

/// `base + offset`, as a counter is after some turns. Bounds are kept for the base, and so serve every turn.
std::pair<Expr, Integer> as_counter(Expr term) {
  const auto offset = is_sum(term) ? term[1].as_number() : std::nullopt;
  if (!offset) return {term, 0};
  return {term[0], term->op == Op::add ? *offset : -*offset};
}

Interval moved(Interval range, Integer by) { return {range.min + by, range.max + by}; }

}  // namespace

void PathFacts::undo(Mark mark) {
  formulas_.undo(mark.formulas);
  bounds_.undo(mark.bounds);
}

void PathFacts::assume(Expr formula) {
  if (formula->op == Op::truth) return;
  formulas_.set(formula, true);
  formulas_.set(negation(formula), false);
  if (formula->op == Op::conjunction) {
    for (const Expr part : formula->operands) assume(part);
  } else if (formula->op == Op::comparison) {
    narrow(formula[0], formula->relation, formula[1]);
    narrow(formula[1], mirrored(formula->relation), formula[0]);
  }
}

Interval PathFacts::range_of(Expr term) const {
  const auto [base, offset] = as_counter(term);
  const Interval* known = bounds_.find(base);
  return known == nullptr ? term->range : moved(*known, offset);
}

void PathFacts::narrow(Expr term, Relation relation, Expr other) {
  const auto [base, offset] = as_counter(term);
  if (!base.is_storable() || base.as_number()) return;
  const Interval rest = narrowed(range_of(term), relation, range_of(other));
  if (!rest.is_empty()) bounds_.set(base, moved(rest, -offset));
}

Expr PathFacts::decided(Expr test) const {
  const Expr left = test[0];
  const Expr right = test[1];
  const Relation relation = test->relation;
  if (left->op == Op::choice && left[1].as_number() && left[2].as_number() && right.as_number()) {
    // The test of a flag is the test that set it.
    if (sealed(left[0]) != left[0]) return test;
    const Expr if_set = comparison(left[1], relation, right);
    if (if_set == comparison(left[2], relation, right)) return if_set;
    return simplified(if_set.is_true() ? left[0] : negation(left[0]));
  }
  const auto [base, offset] = as_counter(left);
  const auto [other_base, other_offset] = as_counter(right);
  if (base == other_base) return comparison(number(offset), relation, number(other_offset));
  if (narrowed(range_of(left), relation, range_of(right)).is_empty()) return truth(false);
  return narrowed(range_of(left), opposite(relation), range_of(right)).is_empty() ? truth(true) : test;
}

Expr PathFacts::simplified(Expr expr) const {
  if (expr->reads_clocks || expr->operands.empty()) return expr;
  if (expr.is_formula()) {
    if (const bool* known = formulas_.find(expr)) return truth(*known);
    if (expr->op == Op::conjunction && expr->operands.back().is_false()) return truth(false);
    return expr->op == Op::comparison ? decided(expr) : expr;
  }
  if (expr->op == Op::choice) {
    if (const bool* known = formulas_.find(expr[0])) return simplified(expr[*known ? 1 : 2]);
  } else if (is_sum(expr) && expr[1]->op == Op::choice) {
    expr = arithmetic(expr->op, expr[0], simplified(expr[1]));
  }
  const Interval range = range_of(expr);
  return range.min == range.max && range.within(machine_range) ? number(range.min) : expr;
}

bool fails_for_all_values(const std::vector<Expr>& conditions, std::size_t& work) {
  const Expr all = conjunction(conditions);
  const VariableSet variables = variables_read(all);
  std::size_t nodes = 0;
  for_each_subexpression(all, [&](Expr) { ++nodes; });
  work += nodes;
  constexpr std::size_t most_work = 400'000;
  std::size_t cost = nodes;
  for (const Variable each : variables) {
    cost *= static_cast<std::size_t>(each->max - each->min + 1);
    if (each->size > 1 || cost > most_work) return false;
  }
  std::unordered_map<Variable, Integer, Hash> values;
  for (const Variable each : variables) values.emplace(each, each->min);
  const auto substituted = [&](Expr before, Expr now) {
    return before->op == Op::cell && !before->partial ? number(values.at(before.variable())) : now;
  };
  while (rewritten(all, substituted).is_false()) {
    work += nodes;
    auto next = values.begin();
    for (; next != values.end() && next->second == next->first->max; ++next) next->second = next->first->min;
    if (next == values.end()) return true;
    ++next->second;
  }
  return false;
}

}  // namespace tacert
