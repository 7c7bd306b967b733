#pragma once

#include "search/bisimilarity.hpp"
#include "search/reachability.hpp"

// Nothing here is trusted. A tactic offers evidence to the judge, or passes.

namespace tacert {

class Work;

using Offer = std::optional<Evidence>;

struct Tactic {
  std::string_view name;
  /// May throw `LimitError`, and the next one then has its turn.
  std::function<Offer(Work&)> offer;
};

/// In the order in which they are tried. Tests put other searches in.
std::vector<Tactic> all_tactics(Search search = search_zones, BisimilaritySearch relation_search = search_bisimilarity);

// For a map.
Offer on_all_states(Work& work);
Offer state_of_failed_query(Work& work);
Offer under_location_invariants(Work& work);
Offer with_focus(Work& work);
Offer run_on_interpreter(Work& work);
Offer run_or_invariant_from_zones(Work& work, const Search& search);
Offer under_sampled_invariant(Work& work);
// For bisimilarity without a map.
Offer earlier_relation(Work& work);
Offer relation_or_strategy(Work& work, const BisimilaritySearch& search);
// For either.
Offer on_products(Work& work);

}  // namespace tacert
