#pragma once

#include <functional>

#include "search/words.hpp"

// Decides whether two flat automata are strongly timed bisimilar. Nothing here is trusted: the caller has Z3 check the
// relation, and the interpreter the strategy.

namespace tacert {

/// What the search keeps of the clocks, for each pair of locations and values of the integers.
enum class Precision : std::uint8_t {
  /// Only which are equal. The graph is then no larger than the integers make it, and the relation is short.
  equalities,
  /// The zones that are reached, up to extrapolation. This is for where timing keeps the integers' values few.
  zones,
};

using BisimilarityFinding = std::variant<Bisimulation, Strategy>;
/// May throw `LimitError`.
using BisimilaritySearch = std::function<BisimilarityFinding(const Replayer&, const Budget&)>;

/// Forwards over zones for the pairs of states that matter, then backwards for those in which one side wins.
BisimilarityFinding search_bisimilarity(const Replayer& sides, const Budget& budget);
/// The same with just these precisions. They take turns, each with a quarter of the work of the one before.
BisimilarityFinding search_with_precisions(const Replayer& sides, const Budget& budget,
                                           const std::vector<Precision>& precisions);

}  // namespace tacert
