#pragma once

#include "search/bisimilarity.hpp"

// Nothing here is trusted. A tactic offers evidence to the judge, or passes.

namespace tacert {

class Work;

using Offer = std::optional<Evidence>;

struct Tactic {
  std::string_view name;
  /// May throw `LimitError`, and the next one then has its turn.
  std::function<Offer(Work&)> offer;
  /// It has a turn in each round, with more work to spend each time. The others have one in the first.
  bool repeats = false;
};

/// In the order in which they are tried. Tests put another search in.
std::vector<Tactic> all_tactics(BisimilaritySearch relation_search = search_bisimilarity);

// For a map.
Offer on_all_states(Work& work);
Offer state_of_failed_query(Work& work);
Offer run_without_loop_bound(Work& work);
Offer with_loop_bound(Work& work);
Offer under_location_invariants(Work& work);
Offer run_from_zones(Work& work);
Offer with_focus(Work& work);
Offer under_reachable_zones(Work& work);
Offer under_lemmas(Work& work);

// For bisimilarity without a map.
Offer earlier_relation(Work& work);
Offer relation_or_strategy(Work& work, const BisimilaritySearch& search);
// For either.
Offer on_products(Work& work);

}  // namespace tacert
