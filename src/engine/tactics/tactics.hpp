#pragma once

#include <functional>

#include "model/evidence.hpp"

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

/// In the order in which they are tried.
std::vector<Tactic> all_tactics();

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
Offer on_products(Work& work);

// For bisimilarity without a map.
Offer earlier_relation(Work& work);
Offer relation_by_lemmas(Work& work);
Offer run_in_lockstep(Work& work);
Offer game_of_suspects(Work& work);
Offer whole_game(Work& work);

// Where steps are hidden.
Offer game_with_less_hidden(Work& work);
Offer with_target_as_observer(Work& work);
Offer unmatched_run(Work& work);

}  // namespace tacert
