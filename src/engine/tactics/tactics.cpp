#include "tactics/tactics.hpp"

#include "tactics/work.hpp"

namespace tacert {

std::vector<Tactic> all_tactics(Search search, BisimilaritySearch relation_search) {
  return {
      {"all states", on_all_states},
      {"failing state", [](Work& work) { return work.is_exact() ? state_of_failed_query(work) : Offer(); }},
      {"location invariants", under_location_invariants},
      {"focus", with_focus},
      {"runs", run_on_interpreter},
      {"zones", [search = std::move(search)](Work& work) { return run_or_invariant_from_zones(work, search); }},
      {"sampled invariant", under_sampled_invariant},
      {"earlier relation", earlier_relation},
      {"relation", [search = std::move(relation_search)](Work& work) { return relation_or_strategy(work, search); }},
      {"flattening", on_products},
      {"failing start", [](Work& work) { return work.products_are_too_large ? state_of_failed_query(work) : Offer(); }},
  };
}

}  // namespace tacert
