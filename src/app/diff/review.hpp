#pragma once

#include "edits/edits.hpp"
#include "matching/visibility.hpp"
#include "report/narrative.hpp"

// All that `tacert diff` finds out. The old model is the source, and the new one the target.

namespace tacert {

enum class EditEffect : std::uint8_t { harmless, changes, open };

/// The strongest first.
enum class ModelRelation : std::uint8_t {
  same,
  same_after_hiding,
  new_refines_old,
  old_refines_new,
  different,
  unknown
};

template <>
struct Spellings<EditEffect> {
  static constexpr std::array all{"harmless", "changes", "open"};
};
template <>
struct Spellings<ModelRelation> {
  static constexpr std::array all{"same",   "same-after-hiding", "new-refines-old", "old-refines-new", "different",
                                  "unknown"};
};

constexpr EditEffect effect_of(Verdict verdict) {
  return verdict == Verdict::proved    ? EditEffect::harmless
         : verdict == Verdict::refuted ? EditEffect::changes
                                       : EditEffect::open;
}

inline BySide<std::string> old_and_new() { return {"old model", "new model"}; }

/// Why a check was refuted, or stayed open.
struct Explanation {
  std::string summary{};
  std::vector<std::string> reasons{};
  /// The run of `side` that leads there, from its start.
  std::vector<Narrative::Row> run{};
  Side side = Side::source;
  /// HTML, if a page is wanted.
  std::string chart{};
};

/// Edits that are not proved harmless, and only make sense together.
struct Finding {
  EditSet edits;
  EditEffect effect = EditEffect::open;
  Explanation explanation{};
};

struct QueryAnswer {
  std::string formula;
  /// In the old file, unless only the new one has it.
  std::uint32_t line = 0;
  /// Why it must be run again. None if its answer is sure to be kept.
  std::optional<std::string> doubt{};
};

struct Review {
  BySide<std::string> files;
  /// On equivalence.
  Verdict verdict = Verdict::unknown;
  ModelRelation relation = ModelRelation::unknown;
  /// Whether that side refines the other, if it was asked.
  BySide<std::optional<Verdict>> refines{};
  /// For all the edits together.
  Explanation explanation{};

  Edits edits{};
  /// An edit in none of them is harmless.
  std::vector<Finding> findings{};
  std::vector<QueryAnswer> queries{};

  /// The flags of the verdict.
  Visibility visibility{};
  /// What was observed, in words.
  std::string observed{};
  /// The command that gives the verdict, and that of the refinement if that is the relation.
  std::vector<std::string> commands{};
  std::vector<NamePair> pairs{};
  /// Those that qualify the verdict, and the readers' others.
  std::vector<std::string> warnings{};
  std::vector<std::string> remarks{};

  Table<EditId, EditEffect> effects() const {
    Table<EditId, EditEffect> all(edits.size(), EditEffect::harmless);
    for (const Finding& finding : findings) {
      for (const EditId each : finding.edits) all[each] = finding.effect;
    }
    return all;
  }
};

}  // namespace tacert
