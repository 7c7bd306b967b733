#pragma once

#include "diff/review.hpp"

// The sentences that the text, the Markdown and the page of a review share. All are plain text.

namespace tacert {

/// What the relation says of the two models.
std::string headline(const Review& review);
/// `3 edits: 1 changes the behaviour, 2 are harmless.`
std::string edit_counts(const Review& review);
/// `model.xml:12`, in the new file unless only the old one has it.
std::string place_of(const Review& review, const Edit& edit);
/// `P: guard of idle -> asking`
std::string edit_title(const Edit& edit);
/// The old and the new text, each if there is any. Of long ones, just the part around their difference.
BySide<std::optional<std::string>> excerpts(const Edit& edit);

/// The findings, and then the harmless edits as one more, which has no explanation.
std::vector<Finding> all_groups(const Review& review);
/// The headings and the last rows of a run, without empty columns. Empty if it has no step.
std::vector<std::vector<std::string>> run_rows(const Explanation& explanation);
/// `The run of the old model`, and how much of it is left out.
std::string run_title(const Explanation& explanation);
/// Whether the review's own explanation says something that no finding does.
bool needs_whole_explanation(const Review& review);

/// What was observed, hidden and paired, a line each.
std::vector<std::string> choices(const Review& review);

}  // namespace tacert
