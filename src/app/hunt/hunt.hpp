#pragma once

#include "hunt/trial.hpp"

namespace tacert {

struct HuntPlan {
  Subject subject;
  /// Both for a subject without a conversion. That of a conversion gets automata in the paper's sense.
  ModelFormat format = ModelFormat::tchecker;
  Features without{};
  std::uint64_t seed = 1;
  std::size_t count = 1'000;
  /// Else the first failure or refusal ends the hunt.
  bool keep_going = false;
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
  /// With `keep_going` none `repeats` another, and none is a refusal.
  std::vector<HuntFailure> failures;
  std::optional<HuntFailure> first_refusal;
};

/// Tries random models. Throws `InputError` for a plan that makes no sense.
HuntResult hunt(Checker& checker, const HuntPlan& plan, const HuntWatcher& watcher = {});

}  // namespace tacert
