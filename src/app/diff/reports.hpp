#pragma once

#include "diff/review.hpp"
#include "report/text.hpp"

namespace tacert {

std::string review_text(const Review& review, const Palette& palette);
/// For a pull request.
std::string review_markdown(const Review& review);
/// On one line, without its end.
std::string review_json(const Review& review);
/// A whole page. Without Graphviz it warns, and leaves out the templates that have no positions.
std::string review_page(const Review& review, const EditList& list, const Warn& warn);

// For a file that was not reviewed. Without a verdict it could not be read.
std::string unreviewed_markdown(const std::string& file, const std::string& message);
std::string unreviewed_json(const BySide<std::string>& files, std::optional<Verdict> verdict,
                            const std::string& message);

}  // namespace tacert
