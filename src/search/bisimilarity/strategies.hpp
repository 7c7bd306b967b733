#pragma once

#include "interpreter/replay.hpp"
#include "search/bisimilarity/losses.hpp"

// Strategies on concrete states. They throw `LimitError` if they grow too large.

namespace tacert {

/// The one that wins from a start that is lost.
Strategy strategy_from(const Replayer& sides, const JointGraph& graph, const Losses& losses);

/// The side that accepts the word follows one run with it, and the other runs out of answers.
Strategy strategy_from(const Replayer& sides, const DistinguishingWord& word);

}  // namespace tacert
