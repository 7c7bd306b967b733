#include "tactics/tactics.hpp"

#include "tactics/work.hpp"

namespace tacert {

std::vector<Tactic> all_tactics() {
  return {
      {"all states", on_all_states},
      {"failing state", [](Work& work) { return work.is_exact() ? state_of_failed_query(work) : Offer(); }},
      {"first runs", run_without_loop_bound},
      {"loop bound", with_loop_bound},
      {"location invariants", under_location_invariants},
      {"runs", run_from_zones, true},
      {"focus", with_focus},
      {"zones", under_reachable_zones, true},
      {"lemmas", under_lemmas, true},
      {"earlier relation", earlier_relation},
      {"relation lemmas", relation_by_lemmas, true},
      {"lockstep", run_in_lockstep, true},
      {"small game", game_of_suspects, true},
      {"less hidden", game_with_less_hidden, true},
      {"whole game", whole_game, true},
      {"observer", with_target_as_observer, true},
      {"unmatched run", unmatched_run, true},
      {"flattening", on_products, true},
      {"failing start",
       [](Work& work) {
         return std::exchange(work.is_failing_start_due, false) ? state_of_failed_query(work) : Offer();
       },
       true},
  };
}

}  // namespace tacert
