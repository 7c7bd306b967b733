#pragma once

#include "model/analysis.hpp"
#include "model/automaton.hpp"

// What the future of a state can depend on.

namespace tacert {

/// For each location, the clocks that may be read from there before they are set, in order.
Table<LocationId, std::vector<Cell>> live_clocks(const Process& automaton);

/// The variables that can decide a step, or reach one that is `observed`. An integer that is only written, and never
/// out of its range, is not among them, unless a loop or a product reads it.
VariableSet cone_of_influence(const Process& automaton, VariableSet observed);

}  // namespace tacert
