#pragma once

#include "checks/claims.hpp"
#include "hunt/sketch.hpp"
#include "hunt/tool.hpp"

namespace tacert {

/// What is tested, and how.
struct Subject {
  /// None for a tool that should keep a model's meaning.
  std::optional<Conversion> conversion{};
  /// For a `Tool`; empty for tacert's own conversion.
  std::string command{};
  Naming naming{};
  /// For one run of the command, and again for checking its result.
  std::chrono::milliseconds time_limit = std::chrono::seconds(10);
  /// Without a conversion: the result need only be bisimilar.
  bool equiv = false;
};

/// One model, and what became of it.
struct Trial {
  /// In order of how much they tell of a fault. `by_map` is any refutation without a word.
  enum class End : std::uint8_t { proved, unknown, refused, unreadable, by_map, by_word };

  Sample model;
  Tool::Answer answer{};
  End end = End::proved;
  /// Empty if the model was refused, or the output unreadable. Then the answer has the complaint.
  Claim claim{};
  Outcome outcome{};

  bool is_refuted() const { return end >= End::by_map; }
};

/// Checks a tool's answer, or without a command tacert's own conversion. Reports call the model `file_name`.
Trial judged(Checker& checker, const Subject& subject, Sample model, Tool::Answer answer, const std::string& file_name);

/// Whether a failure looks like the same fault as an `earlier` one: it fails in the same way, and its model has all the
/// features of that one's.
bool repeats(const Trial& later, const Trial& earlier);

}  // namespace tacert
