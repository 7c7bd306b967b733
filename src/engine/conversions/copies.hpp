#pragma once

#include "model/automaton.hpp"
#include "terms/names.hpp"

// What the conversions share: fresh copies of locations, and the valuation ν₀.

namespace tacert {

FreshNames location_names(const Automaton& automaton);

/// `source` without its edges.
Automaton locations_of(const Automaton& source);

/// l_u: urgent, with the invariant true, and not initial.
Location urgent_copy(Location location, FreshNames& names);

/// ν₀ ⊨ formula
bool holds_initially(Expr formula, const Variables& variables);

/// The formula ν = ν₀.
Expr is_initial_valuation(const Variables& variables);

}  // namespace tacert
