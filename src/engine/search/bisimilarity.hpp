#pragma once

#include <functional>

#include "interpreter/replay.hpp"
#include "model/budget.hpp"
#include "search/bisimilarity/precision.hpp"

// Decides whether two flat automata are strongly timed bisimilar. Nothing here is trusted: the caller has Z3 check the
// relation, and the interpreter the strategy.

namespace tacert {

using BisimilarityFinding = std::variant<Bisimulation, Strategy>;
/// May throw `LimitError`.
using BisimilaritySearch = std::function<BisimilarityFinding(const Replayer&, const Budget&)>;

/// Forwards over zones for the pairs of states that matter, then backwards for those in which one side wins.
BisimilarityFinding search_bisimilarity(const Replayer& sides, const Budget& budget);
/// The same with just these precisions. They take turns, each with a quarter of the work of the one before.
BisimilarityFinding search_with_precisions(const Replayer& sides, const Budget& budget,
                                           const std::vector<Precision>& precisions);

/// A word that just one side accepts. It tries the shortest branches of `strategy`, and then a
/// short search. Finding none says nothing.
std::optional<DistinguishingWord> word_beside(const Strategy& strategy, const Replayer& sides, const Budget& budget);

}  // namespace tacert
