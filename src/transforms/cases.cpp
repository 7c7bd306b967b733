#include "transforms/cases.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/analysis.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace {

using Cases = std::vector<Expr>;

Expr in_array(Expr index, Integer size) {
  const Interval range = range_of(index);
  return conjunction({range.min >= 0 ? truth(true) : comparison(index, Relation::greater_equal, number(0)),
                      range.max < size ? truth(true) : comparison(index, Relation::less, number(size))});
}

/// True exactly where `expr` has a value; it always has one itself.
Expr has_value(Expr expr) {
  if (!expr->partial) return truth(true);
  if (expr->op == Op::choice) {
    const Expr taken = as_term(has_value(expr[1]));
    const Expr other = as_term(has_value(expr[2]));
    return conjunction({has_value(expr[0]), taken == other ? taken : choice(expr[0], taken, other)});
  }
  if (expr->op == Op::conjunction) {
    Expr rest = truth(true);
    for (std::size_t index = expr->operands.size(); index-- > 0;) {
      const Expr onward = rest.is_true() ? rest : disjunction({negation(expr[index]), rest});
      rest = conjunction({has_value(expr[index]), onward});
    }
    return rest;
  }
  std::vector<Expr> needs;
  for (const Expr operand : expr->operands) needs.push_back(has_value(operand));
  if (expr->op == Op::cell) needs.push_back(in_array(expr[0], expr.variable()->size));
  if (expr->op == Op::divide || expr->op == Op::remainder) needs.push_back(as_formula(expr[1]));
  return conjunction(needs);
}

void add(Cases& cases, Expr guard) {
  guard = tidied(guard);
  if (guard.is_false() || std::find(cases.begin(), cases.end(), guard) != cases.end()) return;
  if (cases.size() == limits::guard_cases) {
    throw ExprError(fmt::format("a guard is over the size limit of {} cases", limits::guard_cases));
  }
  cases.push_back(guard);
}

void add_combinations(Cases& cases, const Cases& left, const Cases& right) {
  for (const Expr a : left) {
    for (const Expr b : right) add(cases, conjunction({a, b}));
  }
}

/// Where `formula` has the value `wanted`.
Cases split(Expr formula, bool wanted) {
  if (formula->op == Op::holds) return split(totalised(formula[0]), wanted);
  if (formula->op == Op::negation) return split(formula[0], !wanted);
  Cases cases;
  if (!formula->reads_clocks || formula->op == Op::comparison) {
    const Expr literal = wanted ? formula : negation(formula);
    if (is_conjunctive(literal)) {
      add(cases, literal);
    } else {
      add(cases, comparison(literal[0], Relation::less, literal[1]));
      add(cases, comparison(literal[0], Relation::greater, literal[1]));
    }
    return cases;
  }
  // A conjunction is false at an operand only if evaluation gets that far. Operands that always have a value
  // can be left out of that condition: where one is false, its own case applies.
  Cases passed{truth(true)};
  for (const Expr operand : formula->operands) {
    if (!wanted) add_combinations(cases, passed, split(operand, false));
    if (!wanted && !operand->partial) continue;
    Cases longer;
    add_combinations(longer, passed, split(operand, true));
    passed = std::move(longer);
  }
  return wanted ? passed : cases;
}

/// The constant bounds on one clock or one difference. Bounds are doubled, so that x > 3 is x ≥ 7 halves.
struct Window {
  Expr clocks;
  Integer lower = -Interval::unbounded;
  Integer upper = Interval::unbounded;
};

Window window_of(Expr constraint) {
  Window window{constraint[0]};
  const Integer bound = 2 * constraint[1]->value;
  const Relation relation = constraint->relation;
  if (relation <= Relation::equal) window.upper = relation == Relation::less ? bound - 1 : bound;
  if (relation >= Relation::equal) window.lower = relation == Relation::greater ? bound + 1 : bound;
  return window;
}

bool is_constant_bound(Expr part) {
  return part->op == Op::comparison && part->reads_clocks && !part->partial && part->relation != Relation::not_equal &&
         part[1].as_number();
}

/// What the conjuncts other than `parts[skipped]` say of the same clocks.
Window window_without(const std::vector<Expr>& parts, std::size_t skipped) {
  Window others{parts[skipped][0]};
  if (others.clocks->op == Op::cell) others.lower = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (index == skipped || !is_constant_bound(parts[index]) || parts[index][0] != others.clocks) continue;
    const Window window = window_of(parts[index]);
    others.lower = std::max(others.lower, window.lower);
    others.upper = std::min(others.upper, window.upper);
  }
  return others;
}

}  // namespace

Expr totalised(Expr formula) { return conjunction({has_value(formula), formula}); }

std::vector<Expr> cases_of(Expr formula) { return split(formula, true); }

std::vector<Expr> cases_of_negation(Expr formula) {
  Cases cases = split(formula, false);
  for (const Expr guard : split(has_value(formula), false)) add(cases, guard);
  return cases;
}

Expr tidied(Expr guard) {
  std::vector<Expr> parts = conjuncts(guard);
  for (std::size_t index = parts.size(); index-- > 0;) {
    if (parts[index].is_false()) return truth(false);
    if (!is_constant_bound(parts[index])) continue;
    const Window own = window_of(parts[index]);
    const Window others = window_without(parts, index);
    if (std::max(own.lower, others.lower) > std::min(own.upper, others.upper)) return truth(false);
    if (own.lower <= others.lower && others.upper <= own.upper) parts[index] = truth(true);
  }
  return conjunction(parts);
}

}  // namespace tacert
