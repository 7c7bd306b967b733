#pragma once

#include "model/automaton.hpp"

namespace tacert {

/// For each location, the clocks that may be read from there before they are set, in order.
Table<LocationId, std::vector<Cell>> live_clocks(const Process& automaton);

}  // namespace tacert
