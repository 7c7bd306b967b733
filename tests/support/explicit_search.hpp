#pragma once

#include <functional>
#include <set>

#include "interpreter/replay.hpp"

namespace tacert::test {

/// Goes through the states that the source reaches by delays of a third, on the interpreter. No clock constraint may be
/// over 2, and the map must be the identity. Without stopwatches, that reaches every reachable region of two clocks.
/// True as soon as the two sides differ in a start or a step. `visit` gets each state, and the labels of its steps.
bool differ_on_grid(const Replayer& sides, const std::function<void(const State&, const std::set<Label>&)>& visit);

}  // namespace tacert::test
