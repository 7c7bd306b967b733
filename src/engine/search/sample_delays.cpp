#include "search/sample_delays.hpp"

#include "interpreter/evaluator.hpp"
#include "terms/uses.hpp"

namespace tacert {

void SampleDelays::note(const TransitionSystem& system, const State& state) {
  const Network& network = system.network();
  for (const ProcessId process : state.locations.ids()) {
    note(network.variables, state.valuation, network.location(process, state.locations[process]).invariant);
    for (const EdgeId id : system.edges_from(process, state.locations[process])) {
      const Edge& edge = network.edge({process, id});
      note(network.variables, state.valuation, edge.guard);
      note(network.variables, state.valuation, network.location(process, edge.target).invariant);
    }
  }
}

void SampleDelays::note(const Variables& variables, const Valuation& valuation, Expr formula) {
  if (!formula->reads_clocks) return;
  auto known = constraints_.find(formula);
  if (known == constraints_.end()) known = constraints_.emplace(formula, clock_constraints(formula)).first;
  for (const Expr constraint : known->second) {
    if (constraint[0]->op != Op::cell) continue;
    const auto clock = evaluate(variables, valuation, constraint[0]);
    const auto bound = evaluate(variables, valuation, constraint[1]);
    if (clock && bound && *bound > *clock) turning_points_.insert(*bound - *clock);
  }
}

std::vector<Rational> SampleDelays::take() {
  std::vector<Rational> delays;
  Rational previous = 0;
  for (const Rational& point : std::exchange(turning_points_, {})) {
    delays.push_back(point - previous > 1 ? Rational(previous + 1) : Rational((previous + point) / 2));
    delays.push_back(point);
    previous = point;
  }
  delays.emplace_back(previous + 1);
  return delays;
}

}  // namespace tacert
