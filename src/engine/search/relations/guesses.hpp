#pragma once

// Which lemmas are tried for a relation. docs/relations.md lists them.

#include "search/relations/candidates.hpp"
#include "search/relations/parts.hpp"

namespace tacert {

struct GuessPlan {
  /// It guesses nothing about the variables of a hint with a computed index.
  bool is_first = true;
  /// All small syncs are asked about as a whole.
  bool has_focus = false;
  /// Also lemmas that say what is reached. They cost queries even where nothing was edited.
  bool is_thorough = false;
  /// Also global lemmas about the locations of the processes.
  bool is_located = false;
  /// These take the place of the guesses for their processes.
  std::vector<PartRelation> parts{};
};

/// Some integer that is not equal on both sides counts the processes in some locations.
bool has_own_counter(const Claim& claim, const Partners& partners);

Candidates guess_lemmas(const Claim& claim, const Partners& partners, const GuessPlan& plan);

}  // namespace tacert
