#include "report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "report/phrases.hpp"

namespace tacert {

std::string Palette::as(Verdict verdict, const std::string& text) const {
  constexpr std::array codes{"32", "31", "33"};
  return paint(codes.at(static_cast<std::size_t>(verdict)), text);
}

std::string Palette::paint(const char* code, const std::string& text) const {
  return coloured_ ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : text;
}

std::string table_text(const std::vector<std::vector<std::string>>& rows, std::string_view indent) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], row[column].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(indent);
    for (std::size_t column = 0; column < row.size(); ++column)
      line += fmt::format("{:<{}}", row[column], widths[column] + 2);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string text_of(const Narrative& narrative, const Palette& palette) {
  std::string text = narrative.summary + "\n";
  for (const std::string& reason : narrative.reasons) text += "  " + reason + "\n";
  for (const std::string& warning : narrative.warnings) text += warning + "\n";
  if (narrative.run.size() > 1) {
    std::vector<std::vector<std::string>> rows{{Narrative::headings.begin(), Narrative::headings.end()}};
    for (const Narrative::Row& row : narrative.run) rows.emplace_back(row.begin(), row.end());
    text +=
        fmt::format("The run that leads there{}:\n", narrative.has_changes_only ? ", with what each step changes" : "");
    std::istringstream table(table_text(rows, "  "));
    std::size_t after_headings = 0;
    for (std::string line; std::getline(table, line); ++after_headings)
      text +=
          (after_headings > 0 && narrative.hidden_rows.contains(after_headings - 1) ? palette.grey(line) : line) + "\n";
  }
  if (!narrative.strategy.empty()) text += "Step by step, with every answer of the other side:\n";
  for (const auto& [depth, line, is_hidden] : narrative.strategy)
    text += std::string(2 * depth + 2, ' ') + (is_hidden ? palette.grey(line) : line) + "\n";
  if (!narrative.behaviour.empty()) text += narrative.behaviour + "\n";
  if (!narrative.word.empty()) text += "Distinguishing word: " + narrative.word + "\n";
  for (const std::string& note : narrative.notes) text += "Note: " + note + "\n";
  if (!narrative.pairs.empty()) text += "The pairs of names, source -> target:\n";
  for (const std::string& pair : narrative.pairs) text += "  " + pair + "\n";
  return text;
}

std::string text_report(const Claim& claim, const Outcome& outcome, const Palette& palette) {
  std::string text = fmt::format("{} ({})\n", palette.bold(claim_title(claim)), theorem_text(claim));
  for (const ObligationResult& result : outcome.obligations()) {
    const std::string verdict = palette.as(result.verdict, fmt::format("{:<7}", name_of(result.verdict)));
    // A relation that was not found leaves all its obligations open for the reason that the verdict gives.
    const bool is_told =
        result.reason.empty() || (claim.criterion.bisimilarity && outcome.reason.starts_with(result.reason));
    text += fmt::format("  {:<20} {}  {}{}{}\n", name_of(result.obligation), verdict,
                        counted(result.queries, "query", "queries"),
                        result.assumes_invariant ? ", on reachable states" : "", is_told ? "" : "; " + result.reason);
  }
  Narrative narrative = narrate(claim, outcome);
  if (!narrative.advice.empty()) narrative.notes.push_back(narrative.advice);
  return text + palette(outcome.verdict()) + ": " + text_of(narrative, palette);
}

}  // namespace tacert
