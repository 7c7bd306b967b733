#pragma once

#include "interpreter/replay.hpp"
#include "report/narrative.hpp"

namespace tacert {

/// The rounds from a start to the nearest end, in order. Empty if the other side has no start.
std::vector<std::size_t> shortest_branch(const Claim& claim, const Strategy& strategy);

/// The challenge of a round that has one, and what stands in the way of the other side.
Mismatch mismatch_in(const Replayer& sides, const Round& round);
/// The steps of one side on a branch that is not empty, up to its last round.
Run run_along(const Replayer& sides, const Strategy& strategy, const std::vector<std::size_t>& branch, Side side);

/// Fills in the summary and the reasons from the shortest branch, and tells the whole strategy.
void tell_strategy(const Claim& claim, const Strategy& strategy, Narrative& narrative);
/// The new abort, if that is why the round has no challenge.
std::optional<Abort> abort_ending(const Replayer& sides, const Round& round);

}  // namespace tacert
