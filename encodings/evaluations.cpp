#include "encodings/evaluations.hpp"

#include "encodings/logic.hpp"
#include "model/rates.hpp"

namespace tacert {

std::vector<Expr> EvaluationsOf::invariants(const Location& location) {
  std::vector<Expr> found;
  if (may_abort_(location.invariant)) found.push_back(location.invariant);
  for (const Evaluated& each : location.evaluated) {
    if (each.role == Evaluated::Role::invariant) found.push_back(each.formula);
  }
  return found;
}

Firing EvaluationsOf::firing(const Process& process, EdgeId edge) {
  const Edge& taken = process.edges[edge];
  return {taken.guard, taken.update, invariants(process.locations[taken.target])};
}

std::vector<std::pair<Expr, OriginId>> EvaluationsOf::formulas(const Process& process, LocationId location,
                                                               std::span<const EdgeId> edges) {
  const Location& here = process.locations[location];
  std::vector<std::pair<Expr, OriginId>> found;
  if (may_abort_(here.invariant)) found.emplace_back(here.invariant, here.origin);
  if (const Expr rates = evaluation_of(here.rates); may_abort_(rates)) found.emplace_back(rates, here.origin);
  for (const Evaluated& each : here.evaluated) found.emplace_back(each.formula, each.origin);
  for (const EdgeId id : edges) {
    if (const Edge& edge = process.edges[id]; may_abort_(edge.guard)) found.emplace_back(edge.guard, edge.origin);
  }
  return found;
}

Evaluations EvaluationsOf::all(const Process& process, LocationId location, std::span<const EdgeId> edges,
                               std::span<const EdgeId> taken) {
  Evaluations found;
  for (const auto& each : formulas(process, location, edges)) found.formulas.push_back(each.first);
  for (const EdgeId id : taken) {
    if (Firing each = firing(process, id); may_abort(each)) found.firings.push_back(std::move(each));
  }
  return found;
}

z3::expr lacks_value(const std::vector<Expr>& formulas, const SymbolicValuation& valuation) {
  std::vector<z3::expr> ways;
  ways.reserve(formulas.size());
  for (const Expr each : formulas) ways.push_back(negated(valuation.encode(each).defined));
  return any_of(valuation.context(), ways);
}

z3::expr aborts(const Evaluations& evaluations, const SymbolicValuation& now, Unrolling unrolling) {
  std::vector<z3::expr> ways{lacks_value(evaluations.formulas, now)};
  for (const Firing& each : evaluations.firings) {
    const z3::expr guard = now.satisfies(each.guard);
    if (guard.is_false()) continue;
    const Effect effect = effect_of(each.update, now, unrolling);
    ways.push_back(both(guard, either(negated(effect.succeeds), lacks_value(each.entered, effect.after))));
  }
  return any_of(now.context(), ways);
}

}  // namespace tacert
