#include "terms/cases.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/aborts.hpp"
#include "model/analysis.hpp"
#include "model/budget.hpp"
#include "model/limits.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

using Cases = std::vector<Expr>;

void add(Cases& cases, Expr guard) {
  guard = tidied(guard);
  if (guard.is_false() || std::ranges::find(cases, guard) != cases.end()) return;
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

/// What a formula comes to in a state.
enum class Value : std::uint8_t { yes, no, none };

Cases split_literal(Expr formula, Value wanted) {
  Cases cases;
  const Expr decided = wanted == Value::yes ? formula : negation(formula);
  const Expr literal = wanted == Value::none ? negation(has_value(formula)) : decided;
  if (is_conjunctive(literal)) {
    add(cases, literal);
  } else {
    add(cases, comparison(literal[0], Relation::less, literal[1]));
    add(cases, comparison(literal[0], Relation::greater, literal[1]));
  }
  return cases;
}

bool has_holds(Expr conjunction) {
  return std::ranges::any_of(conjunction->operands, [](Expr part) { return part->op == Op::holds; });
}

/// Where `formula` comes to `wanted`.
Cases split(Expr formula, Value wanted) {
  if (wanted == Value::none && !formula->partial) return {};
  if (formula->op == Op::holds) return split(totalised(formula[0]), wanted);
  if (!formula->reads_clocks || formula->op == Op::comparison) return split_literal(formula, wanted);
  if (wanted == Value::yes && is_conjunctive(formula) && !has_holds(formula)) return split_literal(formula, wanted);
  if (formula->op == Op::negation) {
    const Value other = wanted == Value::yes ? Value::no : Value::yes;
    return split(formula[0], wanted == Value::none ? wanted : other);
  }
  // A conjunction stops at an operand only if evaluation gets that far. For false, a clock test that always has
  // a value can be left out of that condition: where it is false, its own case applies. But it stays where it may
  // protect another operand from an invalid evaluation.
  const bool drops_tests = wanted == Value::no && !MayAbort()(formula);
  Cases cases;
  Cases passed{truth(true)};
  for (const Expr operand : formula->operands) {
    if (wanted != Value::yes) add_combinations(cases, passed, split(operand, wanted));
    if (wanted != Value::yes && operand == formula->operands.back()) break;
    if (drops_tests && operand->op == Op::comparison && operand->reads_clocks && !operand->partial) continue;
    Cases longer;
    add_combinations(longer, passed, split(operand, Value::yes));
    passed = std::move(longer);
  }
  return wanted == Value::yes ? passed : cases;
}

/// Whether the conjuncts include all of some formula and its negation too, or give one term two values.
bool contradict(const std::vector<Expr>& parts) {
  std::unordered_map<Expr, Expr, Hash> values;
  for (const Expr part : parts) {
    if (part->op != Op::comparison || part->relation != Relation::equal || !part[1].as_number()) continue;
    if (values.emplace(part[0], part[1]).first->second != part[1]) return true;
  }
  const std::unordered_set<Expr, Hash> present(parts.begin(), parts.end());
  return std::ranges::any_of(parts, [&](Expr part) {
    return std::ranges::all_of(conjuncts(negation(part)), [&](Expr each) { return present.contains(each); });
  });
}

/// What a constant bound allows of a clock or a difference. Bounds are doubled, so that x > 3 is x ≥ 7 halves.
Interval window_of(Expr constraint) {
  Interval window;
  const Integer bound = 2 * constraint[1]->value;
  const Relation relation = constraint->relation;
  if (relation <= Relation::equal) window.max = relation == Relation::less ? bound - 1 : bound;
  if (relation >= Relation::equal) window.min = relation == Relation::greater ? bound + 1 : bound;
  return window;
}

bool is_constant_bound(Expr part) {
  return part->op == Op::comparison && part->reads_clocks && !part->partial && part->relation != Relation::not_equal &&
         part[1].as_number();
}

/// What the bounds at `positions`, other than `parts[skipped]`, say of the same clocks.
Interval window_without(const std::vector<Expr>& parts, const std::vector<std::size_t>& positions,
                        std::size_t skipped) {
  Interval others;
  if (parts[skipped][0]->op == Op::cell) others.min = 0;
  Budget::poll(positions.size());
  for (const std::size_t index : positions) {
    if (index != skipped && !parts[index].is_true()) others = others.intersection(window_of(parts[index]));
  }
  return others;
}

}  // namespace

std::vector<Expr> cases_of(Expr formula) { return split(formula, Value::yes); }

std::vector<Expr> cases_of_negation(Expr formula) {
  Cases cases;
  std::vector<Expr> passed;
  for (const Expr part : conjuncts(formula)) {
    // The other tools abort on an invalid evaluation and wrap on an overflow, so such a conjunct stays behind the
    // tests that protect it. Where one of those fails, its own case applies.
    const Expr before = part->partial || part->may_overflow ? conjunction(passed) : truth(true);
    for (const Value value : {Value::no, Value::none}) add_combinations(cases, {before}, split(part, value));
    if (!part->reads_clocks) passed.push_back(part);
  }
  return cases;
}

Expr tidied(Expr guard) {
  std::vector<Expr> parts = conjuncts(guard);
  if (contradict(parts)) return truth(false);
  std::unordered_map<Expr, std::vector<std::size_t>, Hash> bounds_on;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (is_constant_bound(parts[index])) bounds_on[parts[index][0]].push_back(index);
  }
  MayAbort may_abort;
  bool protects = false;
  for (std::size_t index = parts.size(); index-- > 0;) {
    protects = protects || may_abort(parts[index]);
    if (!is_constant_bound(parts[index])) continue;
    const Interval own = window_of(parts[index]);
    const Interval others = window_without(parts, bounds_on.at(parts[index][0]), index);
    if (own.intersection(others).is_empty()) return truth(false);
    if (!protects && others.within(own)) parts[index] = truth(true);
  }
  return conjunction(parts);
}

}  // namespace tacert
