#pragma once

#include "interpreter/replay.hpp"

namespace tacert {

/// The obstacles of a counterexample that are worth showing.
struct NearMisses {
  /// The nearest first. No two say the same.
  std::vector<Obstacle> shown;
  /// The other edges that were tried.
  std::size_t others = 0;
};

/// Nothing if the counterexample has no mismatch.
NearMisses near_misses(const Claim& claim, const Counterexample& found);

/// That of the process at fault, else the first of the step, if there is any.
std::optional<ProcessEdge> edge_at_fault(const Obstacle& obstacle);

/// Whether this process is why a state has no counterpart, or with `at_start` why it is no good as a start.
bool is_at_fault(const Replayer& sides, Side side, const State& state, ProcessId process, bool at_start);

}  // namespace tacert
