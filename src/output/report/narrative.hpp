#pragma once

#include <array>

#include "matching/claim.hpp"

namespace tacert {

/// An outcome in plain sentences, for the text, JSON and HTML reports to lay out.
struct Narrative {
  /// Time, step, location, values, and where the edge is declared.
  using Row = std::array<std::string, 5>;
  static constexpr std::array<const char*, 5> headings{"time", "step", "location", "values", "edge"};

  struct Line {
    std::size_t depth;
    std::string text;
    /// It tells of a hidden step.
    bool is_hidden = false;
  };

  /// What holds, what fails, or what was left open.
  std::string summary;
  /// Where the verdict says less than it seems to.
  std::vector<std::string> warnings;
  /// Why the other side lacks the step, each with its `file:line`.
  std::vector<std::string> reasons;
  /// The run of `side` to the failing state, and the positions of its hidden steps.
  std::vector<Row> run;
  Side side = Side::source;
  std::set<std::size_t> hidden_rows;
  /// After the first, its rows have only what each step changes.
  bool has_changes_only = false;
  /// Against bisimilarity, in the place of a run.
  std::vector<Line> strategy;
  /// What this says of the behaviour of the two sides.
  std::string behaviour;
  /// The distinguishing word, or empty.
  std::string word;
  std::vector<std::string> notes;
  /// What to try after a comparison, or empty.
  std::string advice;
  /// The pairs of names that the verdict rests on, as lines of a map file.
  std::vector<std::string> pairs;
};

/// What the sentences call the source and the target.
using SideNames = BySide<std::string>;
inline SideNames usual_names(const Claim& claim) { return {"the " + claim.nouns.source, "the " + claim.nouns.target}; }

Narrative narrate(const Claim& claim, const Outcome& outcome, const SideNames& names);
inline Narrative narrate(const Claim& claim, const Outcome& outcome) {
  return narrate(claim, outcome, usual_names(claim));
}

}  // namespace tacert
