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
  /// Or it need only simulate the model.
  bool refines = false;

  /// What is hidden or observed makes it a question of bisimilarity too.
  bool asks_for_relation() const {
    return equiv || refines || naming.visibility.hides() || !naming.visibility.observe.empty();
  }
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

struct HuntPlan {
  Subject subject;
  /// Both for a subject without a conversion. That of a conversion gets automata in the corrigendum's sense.
  ModelFormat format = ModelFormat::tchecker;
  Features without{};
  std::uint64_t seed = 1;
  std::size_t count = 1'000;
  /// Else the first failure or refusal ends the hunt.
  bool keep_going = false;
  Features with{};
};

/// A shrunk failure.
struct HuntFailure : Trial {
  /// That of the model it came from, counted from 1.
  std::size_t number = 0;
};

struct HuntWatcher {
  Budget::Progress progress{};
  /// What the report of the next failure calls its model.
  std::function<std::string()> file_name = [] { return "<model>"; };
  /// Gets each failure of the result, while the hunt goes on.
  std::function<void(const HuntFailure&)> found = [](const HuntFailure&) {};
};

struct HuntResult {
  std::size_t tried = 0;
  /// Refuted, or with an output that cannot be checked.
  std::size_t failed = 0;
  std::size_t refused = 0;
  std::size_t unknown = 0;
  /// With `keep_going` none repeats another, and none is a refusal.
  std::vector<HuntFailure> failures;
  std::optional<HuntFailure> first_refusal;
  /// The model's number, and the reason.
  std::pair<std::size_t, std::string> first_unknown;
  /// Whether the names that were given stood for anything in some model.
  bool has_observed = false;
  bool has_hidden = false;
};

/// Tries random models. Throws `InputError` for a plan that makes no sense.
HuntResult hunt(Checker& checker, const HuntPlan& plan, const HuntWatcher& watcher = {});

}  // namespace tacert
