#include "conversions/conversions.hpp"

#include <stdexcept>

#include "conversions/copies.hpp"
#include "conversions/reset_pred.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

/// l_u: urgent, with the invariant true, and not initial.
Location urgent_copy(Location location, FreshNames& names) {
  location.name = names.take(location.name + "_u");
  location.invariant = truth(true);
  location.urgent = truth(true);
  location.committed = false;
  location.initial = false;
  return location;
}

/// The formula ν = ν₀.
Expr is_initial_valuation(const Variables& variables) {
  std::vector<Expr> equations;
  for (const Cell clock : variables.clocks()) equations.push_back(comparison(cell(clock), Relation::equal, number(0)));
  for (const Cell integer : variables.integers()) {
    const Integer initial = variables.initial_integers()[variables.slot(integer)];
    equations.push_back(comparison(cell(integer), Relation::equal, number(initial)));
  }
  return conjunction(equations);
}

/// Whether it is in L_B: initial, with an invariant that is false at ν₀.
bool starts_outside_invariant(const Location& location, const Variables& variables) {
  return location.initial && !holds_initially(location.invariant, variables);
}

/// The error of 2014, rebuilt from what the corrigendum says of it and from its second and fourth examples: in
/// `corrected`, each location of L_B gives way to a dead location l_d.
Converted with_dead_starts(Converted corrected, const Automaton& source) {
  Automaton& target = corrected.automaton;
  FreshNames names = location_names(target);
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (!starts_outside_invariant(location, source.variables)) continue;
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

}  // namespace

/// INV: a state whose invariant is false moves to an urgent copy of its location, where no time passes either.
Converted inv(const Automaton& source, unsigned unrolling, const Budget& budget) {
  Automaton target = locations_of(source);
  FreshNames names = location_names(source);
  Table<LocationId, LocationId> copy;
  StateMap map;
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    copy.push_back(target.locations.add(urgent_copy(location, names)));
    if (starts_outside_invariant(location, source.variables)) {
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
      for (const Expr guard : guards.into)
        target.edges.push_back({from, edge.target, edge.action, edge.origin, guard, edge.update, edge.priority});
      for (const Expr guard : guards.outside)
        target.edges.push_back({from, copy[edge.target], edge.action, edge.origin, guard, edge.update, edge.priority});
    }
  }
  return {std::move(target), std::move(map), std::move(splitter).preconditions()};
}

/// URG: guards take over the check of the invariant entered, and a false invariant takes over urgency.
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

/// PUR: each location of L_B starts as an urgent copy.
Converted pur(const Automaton& source) {
  Converted result{source, namesake_map(source, source)};
  Automaton& target = result.automaton;
  FreshNames names = location_names(source);
  const Outgoing outgoing(source);
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (!starts_outside_invariant(location, source.variables)) continue;
    const LocationId copy = target.locations.add(urgent_copy(location, names));
    std::swap(target.locations[l].initial, target.locations[copy].initial);
    result.map[l] = {{is_initial_valuation(source.variables), copy}, {truth(true), l}};
    for (const EdgeId id : outgoing[l]) target.edges.emplace_back(source.edges[id]).source = copy;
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

Converted convert(Conversion conversion, const Automaton& source, unsigned unrolling, const Budget& budget) {
  const Budget::InForce in_force(budget);
  switch (conversion) {
    case Conversion::inv: return inv(source, unrolling, budget);
    case Conversion::urg: return urg(source, unrolling, budget);
    case Conversion::pur: return pur(source);
    case Conversion::inv_original: return with_dead_starts(inv(source, unrolling, budget), source);
    case Conversion::urg_original: return with_dead_starts(urg(source, unrolling, budget), source);
  }
  throw std::logic_error("no such conversion");
}

}  // namespace tacert
