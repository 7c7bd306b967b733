// The conversions of 2014, rebuilt from what the note says of them and from its second and fourth examples.

#include "conversions/conversions.hpp"
#include "conversions/copies.hpp"

namespace tacert {

Converted with_dead_starts(Converted corrected, const Automaton& source) {
  Automaton& target = corrected.automaton;
  FreshNames names = location_names(target);
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (!location.initial || holds_initially(location.invariant, source.variables)) continue;
    for (const MapCase& each : corrected.map[l]) {
      if (each.image) target.locations[*each.image].initial = false;
    }
    target.locations.push_back({.name = names.take(location.name + "_d"),
                                .invariant = truth(false),
                                .initial = true,
                                .origin = location.origin});
  }
  return corrected;
}

}  // namespace tacert
