// PUR: each location of L_B, the initial ones whose invariant is false at ν₀, starts as an urgent copy.

#include "conversions/conversions.hpp"
#include "conversions/copies.hpp"

namespace tacert {

Converted pur(const Automaton& source) {
  Converted result{source, namesake_map(source, source)};
  Automaton& target = result.automaton;
  FreshNames names = location_names(source);
  const Outgoing outgoing(source);
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (!location.initial || holds_initially(location.invariant, source.variables)) continue;
    const LocationId copy = target.locations.add(urgent_copy(location, names));
    std::swap(target.locations[l].initial, target.locations[copy].initial);
    result.map[l] = {{is_initial_valuation(source.variables), copy}, {truth(true), l}};
    for (const EdgeId id : outgoing[l]) {
      target.edges.push_back(source.edges[id]);
      target.edges.back().source = copy;
    }
  }
  return result;
}

StateMap pur_map_as_printed(const Automaton& source) {
  StateMap map = pur(source).map;
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (location.initial || holds_initially(location.invariant, source.variables)) continue;
    map[l] = {{is_initial_valuation(source.variables), std::nullopt}, {truth(true), l}};
  }
  return map;
}

}  // namespace tacert
