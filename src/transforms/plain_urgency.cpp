#include "transforms/conversions.hpp"
#include "transforms/copies.hpp"
#include "transforms/reset_pred.hpp"

namespace tacert {

Converted with_plain_urgency(const Automaton& source, unsigned unrolling) {
  Converted result{locations_of(source), namesake_map(source, source)};
  Automaton& target = result.automaton;
  FreshNames names = location_names(source);
  Table<LocationId, std::optional<LocationId>> copies(source.locations.size());
  for (const LocationId l : source.locations.ids()) {
    Location location = source.locations[l];
    const Expr condition = location.urgent;
    if (condition->op == Op::truth) continue;
    const bool starts_urgent = location.initial && holds_initially(condition, source.variables);
    target.locations[l].urgent = truth(false);
    target.locations[l].initial = location.initial && !starts_urgent;
    location.name = names.take(location.name + "_now");
    location.urgent = truth(true);
    location.initial = starts_urgent;
    copies[l] = target.locations.add(std::move(location));
    result.map[l] = {{condition, copies[l]}, {truth(true), l}};
  }

  GuardSplitter splitter(unrolling, true);
  for (const Edge& edge : source.edges) {
    const auto add = [&](LocationId to, Expr guard) {
      target.edges.push_back({edge.source, to, edge.action, edge.origin, guard, edge.update});
      if (const auto from = copies[edge.source]) {
        target.edges.push_back({*from, to, edge.action, edge.origin, guard, edge.update});
      }
    };
    if (const auto copy = copies[edge.target]) {
      const GuardSplitter::Guards& guards = splitter.split(edge, source.locations[edge.target].urgent);
      for (const Expr guard : guards.into) add(*copy, guard);
      for (const Expr guard : guards.outside) add(edge.target, guard);
    } else {
      add(edge.target, edge.guard);
    }
  }
  return result;
}

}  // namespace tacert
