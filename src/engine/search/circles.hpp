#pragma once

#include "model/network.hpp"

namespace tacert {

/// Sets of processes for a search to move in turn: a few of the `suspects` alone, then with more and more of those that
/// they meet in syncs or whose writes they read. The last has all, and for a small network is the only one.
std::vector<std::vector<ProcessId>> widening_circles(const Network& network, const std::vector<ProcessId>& suspects);

}  // namespace tacert
