#pragma once

#include "loading/loading.hpp"
#include "matching/naming.hpp"

// The flags that `diff` chooses where the user gives none. They are ordinary flags of `equiv`, so the choice is in
// plain view in the command that is printed.

namespace tacert {

struct ChosenObservation {
  /// For `--observe`, by the side that is the source: `queries` means those of that file.
  BySide<std::vector<std::string>> names{};
  bool is_by_queries = false;
  /// In words.
  std::string description{};
  /// What the old queries read and the new model lacks.
  std::vector<std::string> left_out{};
};

/// What the old model's queries read, or else the locations that both models name.
ChosenObservation default_observation(BySide<const Network*> models, const Naming& naming, const Loading& loading);

/// For `--hide`: the processes and committed locations that only one side has.
std::vector<std::string> default_hiding(BySide<const Network*> models, const Naming& naming, const Loading& loading);

}  // namespace tacert
