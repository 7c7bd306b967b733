#pragma once

#include "interpreter/replay.hpp"
#include "model/budget.hpp"

// Looks for a run of a network to a state where the claim fails, by stepping it on the interpreter. It tries a few
// delays from each state and gives up after a fixed amount of work, so finding none says nothing.

namespace tacert {

struct RunFinding {
  std::optional<Witness> witness{};
  /// Else some states that the source reaches.
  std::vector<State> seen{};
};

/// It moves the `suspects` first, then those nearest to them, and at last all.
RunFinding search_runs(const Replayer& sides, const std::vector<ProcessId>& suspects, const Budget& budget);

/// The same for `no-new-aborts` alone, on a flat claim.
std::optional<Witness> search_new_abort(const Replayer& sides, const Budget& budget);

/// A much shorter search for a run to a state in which the network has an invalid evaluation.
std::optional<Run> search_abort(const SharedNetwork& network, Semantics semantics, bool certain_only,
                                const Budget& budget);

}  // namespace tacert
