#pragma once

#include "interpreter/replay.hpp"
#include "search/bisimilarity/attractor.hpp"

// Strategies on concrete states. They throw `LimitError` if they grow too large.

namespace tacert {

/// The one that wins from a start in the attractor. Empty if stopwatches have put more there than is won.
std::optional<Strategy> strategy_from(const Replayer& sides, const JointGraph& graph, const Attractor& attractor);

/// The side that accepts the word follows one run with it, and the other runs out of answers.
Strategy strategy_from(const Replayer& sides, const DistinguishingWord& word);
/// `side` follows `run`, and the rounds that are left at its end have no challenge. It need not win.
Strategy strategy_along(const Replayer& sides, Side side, const Run& run);
/// `strategy`, ended wherever there is a new abort; empty if that is nowhere.
std::optional<Strategy> cut_at_new_aborts(const Replayer& sides, const Strategy& strategy);

}  // namespace tacert
