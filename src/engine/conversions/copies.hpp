#pragma once

#include "interpreter/evaluator.hpp"
#include "terms/names.hpp"

// What the conversions that copy locations share.

namespace tacert {

inline FreshNames location_names(const Automaton& automaton) {
  FreshNames names;
  for (const Location& location : automaton.locations) names.reserve(location.name);
  return names;
}

/// `source` without its edges.
inline Automaton locations_of(const Automaton& source) {
  return {static_cast<const Header&>(source), {source.locations, {}}};
}

/// ν₀ ⊨ formula
inline bool holds_initially(Expr formula, const Variables& variables) {
  return satisfies(variables, Valuation::initial(variables), formula);
}

}  // namespace tacert
