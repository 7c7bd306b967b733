#pragma once

#include <functional>

#include "interpreter/replay.hpp"
#include "model/budget.hpp"

// Decides whether two flat automata are strongly timed bisimilar. Nothing here is trusted: the caller has Z3 check the
// relation, and the interpreter the strategy.

namespace tacert {

using BisimilarityFinding = std::variant<Bisimulation, Strategy>;
/// May throw `LimitError`.
using BisimilaritySearch = std::function<BisimilarityFinding(const Replayer&, const Budget&)>;

/// Forwards over zones for the pairs of states that matter, then backwards for those in which one side wins.
BisimilarityFinding search_bisimilarity(const Replayer& sides, const Budget& budget);

/// A word that just one side accepts. It tries the shortest branches of `strategy`, and then a
/// short search. Finding none says nothing.
std::optional<DistinguishingWord> word_beside(const Strategy& strategy, const Replayer& sides, const Budget& budget);

}  // namespace tacert
