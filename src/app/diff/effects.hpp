#pragma once

#include "diff/review.hpp"

namespace tacert {

/// The kernel's verdict on the old model against itself with some of the edits.
struct EditTrial {
  Verdict verdict = Verdict::unknown;
  /// Unless it is proved. Most are never shown, so it is made on demand.
  std::function<Explanation()> explain{};
  /// It could not be asked with these edits, but may be with more.
  bool is_refused = false;

  bool has_run_out() const { return verdict == Verdict::unknown && !is_refused; }
};

struct EditTrials {
  /// Whether the old model with these edits is a model at all.
  std::function<bool(const EditSet&)> is_model;
  std::function<EditTrial(const EditSet&)> run;
  /// Hears of the findings whenever they have become more exact. They always hold all edits that are not proved
  /// harmless.
  std::function<void(std::vector<Finding>)> report;
};

/// Looks for a largest set of edits that is proved harmless, and tries each of the others on top of that. `whole` is
/// the trial of all edits, which is not proved. It stops early when the budget is spent.
void find_effects(const EditList& list, const EditTrial& whole, const EditTrials& trials, const Budget& budget);

}  // namespace tacert
