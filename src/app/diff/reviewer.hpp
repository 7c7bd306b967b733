#pragma once

#include "diff/review.hpp"
#include "tactics/checker.hpp"

namespace tacert {

/// What `tacert diff` is asked.
struct ReviewTask {
  BySide<const SourceText*> texts;
  /// The words by which a shell command gets the two files.
  BySide<std::string> arguments;
  std::optional<SourceText> map{};
  /// What the user has chosen. The rest is chosen for them.
  Visibility visibility{};
  bool wants_charts = false;

  /// Hears of the review whenever it has grown, since the work may be ended at the deadline. It is right at each time.
  std::function<void(const Review&, const EditList&)> progress{};
  /// Hears once of the claim behind the verdict, with its flags and the model that is its source.
  std::function<void(const Checked&, const Visibility&, Side)> settled{};
};

/// The budget of `loading` must have a deadline. Throws `InputError`, or `LimitError` before the edits are listed.
void review_edits(Checker& checker, const ReviewTask& task, const Loading& loading);

}  // namespace tacert
