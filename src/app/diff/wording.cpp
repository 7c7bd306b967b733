#include "diff/wording.hpp"

#include <fmt/format.h>

#include "matching/pairing.hpp"
#include "report/phrases.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_rows = 12;
constexpr std::size_t most_names = 8;

std::string about_refinement(const Review& review, Side side) {
  const BySide<std::string> nouns = old_and_new();
  return review.refines[side] == Verdict::unknown
             ? fmt::format(" It is open whether the {} refines the {}.", nouns[side], nouns[other(side)])
             : "";
}

/// `text` from `first` to `last`, widened to whole words and a little more.
std::string around(const std::string& text, std::size_t first, std::size_t last) {
  constexpr std::size_t context = 24;
  constexpr std::size_t most = 240;
  first = first > context ? text.rfind(' ', first - context) + 1 : 0;
  last = std::min(text.find(' ', std::min(last + context, first + most)), text.size());
  return (first > 0 ? "... " : "") + text.substr(first, last - first) + (last < text.size() ? " ..." : "");
}

}  // namespace

std::string headline(const Review& review) {
  std::string equivalence = review.verdict == Verdict::refuted ? "The two models are not equivalent."
                                                               : "It is open whether the two models behave the same.";
  const std::string caveat = review.warnings.empty() ? "" : " The warnings below limit that.";
  switch (review.relation) {
    case ModelRelation::same: return "The two models behave the same in all that is observed." + caveat;
    case ModelRelation::same_after_hiding:
      return "The two models behave the same in all that is observed, but for the hidden steps." + caveat;
    case ModelRelation::new_refines_old:
      if (review.refines.source == Verdict::refuted) return "The new model can do less than the old, and nothing new.";
      return equivalence + (review.refines.source == Verdict::proved
                                ? " The new model refines the old, and the old refines the new too."
                                : " The new model does nothing that the old cannot.");
    case ModelRelation::old_refines_new:
      if (review.refines.target == Verdict::refuted)
        return "The new model can do more than the old, and loses nothing.";
      return equivalence + " The new model can do all that the old can.";
    case ModelRelation::different:
      return equivalence + about_refinement(review, Side::target) + about_refinement(review, Side::source);
    case ModelRelation::unknown: break;
  }
  return equivalence;
}

std::string edit_counts(const Review& review) {
  if (review.edits.empty()) return "No edits of declarations, locations or edges.";
  const Table<EditId, EditEffect> effects = review.effects();
  std::vector<std::string> parts;
  const auto add = [&](EditEffect effect, const char* one, const char* many) {
    if (const auto count = static_cast<std::size_t>(std::ranges::count(effects, effect)); count > 0)
      parts.push_back(counted(count, one, many));
  };
  add(EditEffect::changes, "changes the behaviour", "change the behaviour");
  add(EditEffect::open, "is open", "are open");
  add(EditEffect::harmless, "is harmless", "are harmless");
  const auto changes = std::ranges::count(review.findings, EditEffect::changes, &Finding::effect);
  return fmt::format(
      "{}: {}.{}{}", counted(effects.size(), "edit", "edits"), fmt::join(parts, ", "),
      changes > 1 ? " Each run below has one change, on top of the harmless edits." : "",
      changes > 0 && review.verdict == Verdict::unknown ? " All the edits together may still cancel out." : "");
}

std::string place_of(const Review& review, const Edit& edit) {
  const Side side = edit.versions.target ? Side::target : Side::source;
  return fmt::format("{}:{}{}", review.files[side], edit.versions[side].value().line,
                     side == Side::source && review.files.source == review.files.target ? " (old)" : "");
}

std::string edit_title(const Edit& edit) {
  if (edit.element == Element::Kind::file) return "the whole file";
  const std::string owner = edit.owner.empty() ? "" : edit.owner + ": ";
  if (!edit.part) {
    const char* verb = !edit.versions.source ? "added" : !edit.versions.target ? "removed" : "moved";
    const bool is_declaration = edit.element == Element::Kind::declaration;
    return fmt::format("{}{} {} {}{}", owner, verb, name_of(edit.element), is_declaration ? "of " : "", edit.subject);
  }
  if (edit.subject == "system") return "system line";
  return fmt::format("{}{} {}{}", owner, name_of(*edit.part), edit.part == Part::function ? "" : "of ", edit.subject);
}

BySide<std::optional<std::string>> excerpts(const Edit& edit) {
  constexpr std::size_t longest_whole = 100;
  BySide<std::string> texts;
  for (const Side side : both_sides) texts[side] = edit.versions[side].value_or(Edit::Version()).text;
  const auto head =
      static_cast<std::size_t>(std::ranges::mismatch(texts.source, texts.target).in1 - texts.source.begin());
  const auto tail = static_cast<std::size_t>(
      std::mismatch(texts.source.rbegin(), texts.source.rend(), texts.target.rbegin(), texts.target.rend()).first -
      texts.source.rbegin());
  const bool is_long = std::max(texts.source.size(), texts.target.size()) > longest_whole;
  BySide<std::optional<std::string>> shown;
  for (const Side side : both_sides) {
    const std::string& text = texts[side];
    if (!text.empty()) shown[side] = is_long ? around(text, head, std::max(head, text.size() - tail)) : text;
  }
  return shown;
}

std::vector<Finding> all_groups(const Review& review) {
  std::vector<Finding> groups = review.findings;
  std::ranges::stable_sort(groups, {}, &Finding::effect);
  const Table<EditId, EditEffect> effects = review.effects();
  const std::vector<EditId> harmless =
      effects.ids().where([&](EditId id) { return effects[id] == EditEffect::harmless; });
  if (!harmless.empty()) groups.push_back({{harmless.begin(), harmless.end()}, EditEffect::harmless});
  return groups;
}

std::vector<std::vector<std::string>> run_rows(const Explanation& explanation) {
  if (explanation.run.size() < 2) return {};
  const auto steps = std::span(explanation.run).last(std::min(explanation.run.size() - 1, most_rows));
  std::vector<std::vector<std::string>> rows(steps.size() + 1);
  // The last column has the lines of the edges, and the edits have theirs.
  for (std::size_t column = 0; column + 1 < Narrative::headings.size(); ++column) {
    if (std::ranges::all_of(steps, [&](const Narrative::Row& each) { return each.at(column).empty(); })) continue;
    rows[0].emplace_back(Narrative::headings.at(column));
    for (std::size_t index = 0; index < steps.size(); ++index) rows[index + 1].push_back(steps[index].at(column));
  }
  return rows;
}

std::string run_title(const Explanation& explanation) {
  const std::size_t steps = explanation.run.size() - 1;
  return fmt::format("The run of the {} that leads there{}", old_and_new()[explanation.side],
                     steps > most_rows ? fmt::format(", the last {} of {} steps", most_rows, steps) : "");
}

bool needs_whole_explanation(const Review& review) {
  const EditEffect effect = effect_of(review.verdict);
  return effect != EditEffect::harmless && std::ranges::count(review.findings, effect, &Finding::effect) == 0;
}

std::vector<std::string> choices(const Review& review) {
  std::vector<std::string> lines{"Observed: delays, steps, and " + review.observed + "."};
  if (!review.visibility.hide.empty()) lines.push_back("Hidden: " + some_of(review.visibility.hide, most_names) + ".");
  if (!review.visibility.keep.empty())
    lines.push_back("Hidden: all steps but those on " + some_of(review.visibility.keep, most_names) + ".");
  std::vector<std::string> guessed;
  for (const NamePair& each : review.pairs) {
    if (each.is_guessed() && !is_receive(each.source) && (each.kind != NameKind::location || each.is_observed))
      guessed.push_back(each.source + " = " + each.target);
  }
  if (!guessed.empty()) lines.push_back("Guessed to be the same: " + some_of(guessed, most_names) + ".");
  return lines;
}

}  // namespace tacert
