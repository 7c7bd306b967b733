#include "conversions/copies.hpp"

#include "interpreter/evaluator.hpp"

namespace tacert {

FreshNames location_names(const Automaton& automaton) {
  FreshNames names;
  for (const Location& location : automaton.locations) names.reserve(location.name);
  return names;
}

Automaton locations_of(const Automaton& source) { return {static_cast<const Header&>(source), {source.locations, {}}}; }

Location urgent_copy(Location location, FreshNames& names) {
  location.name = names.take(location.name + "_u");
  location.invariant = truth(true);
  location.urgent = truth(true);
  location.committed = false;
  location.initial = false;
  return location;
}

bool holds_initially(Expr formula, const Variables& variables) {
  return satisfies(variables, Valuation::initial(variables), formula);
}

Expr is_initial_valuation(const Variables& variables) {
  std::vector<Expr> equations;
  for (const Cell clock : variables.clocks()) {
    equations.push_back(comparison(cell(clock), Relation::equal, number(0)));
  }
  for (const Cell integer : variables.integers()) {
    const Integer initial = variables.initial_integers()[variables.slot(integer)];
    equations.push_back(comparison(cell(integer), Relation::equal, number(initial)));
  }
  return conjunction(equations);
}

}  // namespace tacert
