// URG: guards take over the check of the invariant entered, and a false invariant takes over urgency.

#include "conversions/conversions.hpp"
#include "conversions/copies.hpp"
#include "conversions/reset_pred.hpp"
#include "terms/definedness.hpp"

namespace tacert {

Converted urg(const Automaton& source, unsigned unrolling, const Budget& budget) {
  Automaton target = locations_of(source);
  for (Location& location : target.locations) {
    if (location.urgent.is_false()) continue;
    location.invariant = conjunction({negation(totalised(location.urgent)), location.invariant});
    location.urgent = truth(false);
    location.committed = false;
  }
  GuardSplitter splitter(unrolling, false);
  for (const EdgeId id : source.edges.ids()) {
    budget.tick("converting", id.index, source.edges.size());
    Edge edge = source.edges[id];
    for (const Expr guard : splitter.split(edge, source.locations[edge.target].invariant).into) {
      edge.guard = guard;
      target.edges.push_back(edge);
    }
  }
  return {std::move(target), namesake_map(source, source), std::move(splitter).preconditions()};
}

}  // namespace tacert
