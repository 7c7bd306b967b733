#pragma once

// What a query of the user's could tell apart in two bisimilar models. It serves a warning only, so nothing checks it.

#include "matching/name_match.hpp"
#include "model/budget.hpp"
#include "model/evidence.hpp"

namespace tacert {

/// In the source's own terms.
struct Unobserved {
  std::vector<std::pair<ProcessId, LocationId>> locations;
  std::vector<Variable> integers;
  /// All the other names agree.
  bool is_complete = false;
};

/// Plays the game of `question`, which is about the products of the `models`, again with all the locations and integers
/// observed that both name. What differs goes to `found` as it is seen, since a `LimitError` may end the search.
void find_unobserved(const Question& question, BySide<const Network*> models, const NameMatch& names,
                     const RelationLemmas* lemmas, const Budget& budget, Unobserved& found);

}  // namespace tacert
