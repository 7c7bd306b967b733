// INV: a state whose invariant is false moves to an urgent copy of its location, where no time passes either.

#include "conversions/conversions.hpp"
#include "conversions/copies.hpp"
#include "conversions/reset_pred.hpp"

namespace tacert {

Converted inv(const Automaton& source, unsigned unrolling, const Budget& budget) {
  Automaton target = locations_of(source);
  FreshNames names = location_names(source);
  Table<LocationId, LocationId> copy;
  StateMap map;
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    copy.push_back(target.locations.add(urgent_copy(location, names)));
    if (location.initial && !holds_initially(location.invariant, source.variables)) {
      std::swap(target.locations[l].initial, target.locations[copy[l]].initial);
    }
    map.push_back({{location.invariant, l}});
    if (!location.invariant.is_true()) map.back().push_back({truth(true), copy[l]});
  }

  GuardSplitter splitter(unrolling, true);
  for (const EdgeId id : source.edges.ids()) {
    budget.tick("converting", id.index, source.edges.size());
    const Edge& edge = source.edges[id];
    const GuardSplitter::Guards& guards = splitter.split(edge, source.locations[edge.target].invariant);
    for (const LocationId from : {edge.source, copy[edge.source]}) {
      for (const Expr guard : guards.into) {
        target.edges.push_back({from, edge.target, edge.action, edge.origin, guard, edge.update});
      }
      for (const Expr guard : guards.outside) {
        target.edges.push_back({from, copy[edge.target], edge.action, edge.origin, guard, edge.update});
      }
    }
  }
  return {std::move(target), std::move(map), std::move(splitter).preconditions()};
}

}  // namespace tacert
