#pragma once

// Lemmas that a map file offers for a relation, in the syntax of UPPAAL's queries. They are guesses like any other.

#include "model/evidence.hpp"
#include "terms/source_text.hpp"

namespace tacert {

struct Hint {
  /// Over all `joint_variables`, and the `location_variable`s of the `processes`.
  Expr formula;
  std::vector<ProcessId> processes{};
  /// The others that it reads, by their own names.
  std::vector<std::pair<Side, Variable>> variables{};
  std::string file{};
  Position position{};
};

/// `part` is a part of `text`. Throws `InputError`.
Hint read_hint(const SourceText& text, std::string_view part, const Question& question);

/// Lines for a map file that offer these lemmas.
std::string hint_lines(const RelationLemmas& lemmas, const Question& question);

}  // namespace tacert
