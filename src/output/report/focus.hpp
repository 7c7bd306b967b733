#pragma once

#include <algorithm>

#include "interpreter/replay.hpp"
#include "matching/claim.hpp"

// What a report shows of a failure: the nearest obstacles, and the processes and values in focus.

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

/// What a report shows of the states of a network, which may have thousands of processes.
struct Focus {
  /// Those that the failure and its run involve, the most relevant first.
  std::vector<ProcessId> involved;
  /// Those that a state names, in the network's order: all of a small network.
  std::vector<ProcessId> processes;
  /// Those whose values a state gives; all if there is no list.
  std::optional<std::vector<Cell>> cells{};

  bool involves(ProcessId id) const { return std::ranges::find(involved, id) != involved.end(); }
};

/// Up to `most` of the items, which must outlive the result.
template <class Items>
auto first_few(const Items& items, std::size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

/// Those on which the two valuations differ, the integers first.
std::vector<Cell> different_cells(const Valuation& a, const Valuation& b, const Variables& variables);

/// With each index as it is in that valuation.
std::vector<Cell> cells_read(Expr formula, const Valuation& valuation, const Variables& variables);

/// A clock that one side stops in a delay, and the other does not.
struct StoppedClock {
  Cell clock;
  Side side;
};
/// If that is why `obstacle` leads elsewhere.
std::optional<StoppedClock> stopped_clock(const Claim& claim, const Mismatch& mismatch, const Obstacle& obstacle);

Focus focus_of(const Claim& claim, const Outcome& outcome);
/// Without the idle partners of that side, which its file does not have.
Focus without_idle(const Claim& claim, Side side, Focus focus);
/// For one side alone, on a step with these edges. The cells that `matter` come first.
Focus focus_on(const Network& network, const std::vector<ProcessEdge>& edges, const std::vector<Cell>& matter = {});

}  // namespace tacert
