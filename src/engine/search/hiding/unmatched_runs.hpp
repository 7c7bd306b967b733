#pragma once

// Runs that the other side may not be able to match. `RunExclusion` has the last word on each.

#include "search/hiding/exclusion.hpp"

namespace tacert {

/// Tries the runs of one side to each of its symbolic states, as early as they can be, and then with a long delay and
/// one more step.
std::optional<Evidence> search_unmatched_run(const Replayer& sides, Side side, RunExclusion& exclusion,
                                             std::size_t work, const Budget& budget);

/// For a strategy that may not win, as it leaves out some answers: the first few runs along which one side alone
/// challenges.
std::vector<std::pair<Side, Run>> runs_in(const Strategy& strategy);

}  // namespace tacert
