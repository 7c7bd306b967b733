#pragma once

#include "matching/claim.hpp"

namespace tacert {

/// What a report shows of the states of a network, which may have thousands of processes.
struct Focus {
  /// Those that the failure and its run involve, the most telling first.
  std::vector<ProcessId> involved;
  /// Those that a state names, in the network's order: all of a small network.
  std::vector<ProcessId> processes;
  /// Those whose values a state gives; all if there is no list.
  std::optional<std::vector<Cell>> cells{};
};

Focus focus_of(const Claim& claim, const Outcome& outcome);
/// For one side alone, on a step with these edges.
Focus focus_on(const Network& network, const std::vector<ProcessEdge>& edges);

}  // namespace tacert
