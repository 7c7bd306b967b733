#include <fmt/format.h>

#include "diff/reports.hpp"
#include "diff/wording.hpp"

namespace tacert {
namespace {

constexpr std::array verdict_of_effect{Verdict::proved, Verdict::refuted, Verdict::unknown};

std::string explanation_text(const Explanation& explanation) {
  std::string text = "  " + explanation.summary + "\n";
  for (const std::string& reason : explanation.reasons) text += "    " + reason + "\n";
  if (const auto rows = run_rows(explanation); !rows.empty())
    text += "  " + run_title(explanation) + ":\n" + table_text(rows, "    ");
  return text;
}

std::string group_text(const Review& review, const Finding& group, const Palette& palette) {
  const Verdict colour = verdict_of_effect.at(static_cast<std::size_t>(group.effect));
  std::string text = "\n";
  for (const EditId id : group.edits) {
    const Edit& edit = review.edits[id];
    text += fmt::format("{}  {}  {}\n", palette.as(colour, fmt::format("{:<8}", name_of(group.effect))),
                        place_of(review, edit), edit_title(edit));
    const auto shown = excerpts(edit);
    if (shown.source) text += "  - " + *shown.source + "\n";
    if (shown.target) text += "  + " + *shown.target + "\n";
  }
  if (group.effect == EditEffect::harmless) return text;
  if (group.edits.size() > 1) text += fmt::format("  These {} edits were checked together.\n", group.edits.size());
  return text + explanation_text(group.explanation);
}

std::string queries_text(const Review& review) {
  std::string text;
  for (const bool is_kept : {true, false}) {
    std::string lines;
    for (const QueryAnswer& each : review.queries) {
      if (each.doubt.has_value() == is_kept) continue;
      lines += "  " + each.formula + "\n";
      if (each.doubt && review.verdict == Verdict::proved) lines += "    (" + *each.doubt + ")\n";
    }
    if (!lines.empty()) text += (is_kept ? "Queries that keep their answers:\n" : "Queries to run again:\n") + lines;
  }
  return text.empty() ? "" : "\n" + text;
}

}  // namespace

std::string review_text(const Review& review, const Palette& palette) {
  const auto& [old_file, new_file] = review.files;
  std::string text = palette.bold(old_file == new_file ? old_file : old_file + " -> " + new_file) + "\n";
  text += fmt::format("{}: {}\n", palette.as(review.verdict, name_of(review.relation)), headline(review));
  if (needs_whole_explanation(review)) text += explanation_text(review.explanation);
  for (const std::string& warning : review.warnings) text += warning + "\n";
  text += edit_counts(review) + "\n";
  for (const Finding& group : all_groups(review)) text += group_text(review, group, palette);
  text += queries_text(review) + "\n";
  for (const std::string& line : choices(review)) text += line + "\n";
  text += fmt::format("{}: {}\n", palette(review.verdict), review.commands.at(0));
  if (review.commands.size() > 1) text += fmt::format("{}: {}\n", palette(Verdict::proved), review.commands[1]);
  return text;
}

}  // namespace tacert
