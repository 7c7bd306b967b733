#pragma once

#include "interpreter/replay.hpp"
#include "matching/claim.hpp"

// The branch of a strategy that sentences and drawings show, and why it ends.

namespace tacert {

constexpr std::size_t most_obstacles = 3;

/// The rounds from a start to an end, on which the other side answers most like the challenger, and of those the
/// fewest. Empty if the other side has no start.
std::vector<std::size_t> main_branch(const Claim& claim, const Strategy& strategy);
/// The steps of one side on a branch that is not empty, up to its last round.
Run run_along(const Replayer& sides, const Strategy& strategy, const std::vector<std::size_t>& branch, Side side);

/// One side's run on the main branch, and the step at its end that has no answer.
struct ShownRun {
  Side side;
  Run run;
  std::optional<Challenge> unmatched;
};
/// None if the other side has no start.
std::optional<ShownRun> run_shown(const Claim& claim, const Strategy& strategy);

/// The challenge of a round that has one, and what stands in the way of the other side.
Mismatch mismatch_in(const Replayer& sides, const Round& round);
/// The new abort, if that is why the round has no challenge.
std::optional<Abort> abort_ending(const Replayer& sides, const Round& round);

}  // namespace tacert
