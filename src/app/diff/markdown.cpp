#include <fmt/format.h>

#include "diff/reports.hpp"
#include "diff/wording.hpp"

namespace tacert {
namespace {

/// More back quotes than the text has in a row.
std::string fence_for(std::string_view text, std::size_t least) {
  std::string fence(least, '`');
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fence;
}

/// Users' text stands only in code, where it cannot be markup, a link or a mention.
std::string code_span(const std::string& text) {
  const char* pad = text.find('`') == std::string::npos ? "" : " ";
  return fmt::format("{0}{1}{2}{1}{0}", fence_for(text, 1), pad, text);
}

std::string code_block(const char* language, const std::string& lines) {
  return fmt::format("{0}{1}\n{2}{0}\n\n", fence_for(lines, 3), language, lines);
}

std::string explanation_block(const Explanation& explanation) {
  std::string lines = explanation.summary + "\n";
  for (const std::string& reason : explanation.reasons) lines += "  " + reason + "\n";
  if (const auto rows = run_rows(explanation); !rows.empty())
    lines += run_title(explanation) + ":\n" + table_text(rows, "  ");
  return "<details><summary>Why</summary>\n\n" + code_block("text", lines) + "</details>\n\n";
}

std::string group_markdown(const Review& review, const Finding& group) {
  std::string lines;
  for (const EditId id : group.edits) {
    const Edit& edit = review.edits[id];
    lines += fmt::format("@@ {}  {}\n", place_of(review, edit), edit_title(edit));
    const auto shown = excerpts(edit);
    if (shown.source) lines += "- " + *shown.source + "\n";
    if (shown.target) lines += "+ " + *shown.target + "\n";
  }
  return fmt::format("**{}**\n\n{}{}", name_of(group.effect), code_block("diff", lines),
                     group.effect == EditEffect::harmless ? "" : explanation_block(group.explanation));
}

}  // namespace

std::string review_markdown(const Review& review) {
  std::string text = fmt::format("### {}: {}\n\n{} {}\n\n", code_span(review.files.target), name_of(review.relation),
                                 headline(review), edit_counts(review));
  if (needs_whole_explanation(review)) text += explanation_block(review.explanation);
  if (!review.warnings.empty()) text += code_block("text", fmt::format("{}\n", fmt::join(review.warnings, "\n")));
  for (const Finding& group : all_groups(review)) text += group_markdown(review, group);
  for (const QueryAnswer& each : review.queries)
    text += fmt::format("- {} {}\n", each.doubt ? "run again:" : "keeps its answer:", code_span(each.formula));
  if (!review.queries.empty()) text += "\n";
  return text + "<details><summary>What was checked</summary>\n\n" +
         code_block("text",
                    fmt::format("{}\n{}\n", fmt::join(choices(review), "\n"), fmt::join(review.commands, "\n"))) +
         "</details>\n\n";
}

std::string unreviewed_markdown(const std::string& file, const std::string& message) {
  return fmt::format("### {}: not compared\n\n{}", code_span(file), code_block("text", message + "\n"));
}

}  // namespace tacert
