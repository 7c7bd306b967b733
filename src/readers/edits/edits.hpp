#pragma once

#include "edits/alignment.hpp"

namespace tacert {

/// One thing that the user has changed. In a template it is one edit, however many processes that has.
struct Edit {
  /// As one file has it. The text is empty for a label that is left out.
  struct Version {
    std::uint32_t line = 0;
    std::string text;
  };

  /// Of kind `file`, it stands for all that differs in two files that cannot be aligned.
  Element::Kind element = Element::Kind::file;
  /// None if the whole element is added, removed or moved.
  std::optional<Part> part{};
  /// The template, if it is in one.
  std::string owner{};
  /// A name, or an edge as `idle -> asking`.
  std::string subject{};
  BySide<std::optional<Version>> versions{};

  /// The names whose meaning it changes.
  Words declares{};
  /// The words of each side's text. Whatever has been renamed goes by its old name.
  BySide<Words> uses{};
  /// Before and after it declares one integer, so its name means that integer either way.
  bool keeps_scalar = false;

  bool is_one_sided() const { return !versions.source || !versions.target; }
};

using Edits = Table<EditId, Edit>;
using EditSet = std::set<EditId>;

/// Two edits that only make sense together, such as a new location and an edge to it.
struct Tie {
  EditId first;
  EditId second;
  /// They look like one edge with another end, but either may be harmless by itself.
  bool is_guess = false;
};

/// What leads from an old file to a new one. It can make the old model with any part of that.
class EditList {
 public:
  /// The texts must outlive it, and their readers must have accepted them.
  explicit EditList(BySide<const SourceText*> texts);
  EditList(const EditList&) = delete;
  EditList& operator=(const EditList&) = delete;

  const Edits& edits() const { return edits_; }
  const Outline& outline(Side side) const { return outlines_[side]; }
  const Aligned& aligned() const { return aligned_; }
  const std::vector<Tie>& ties() const { return ties_; }

  /// For two files whose difference is none that the outlines show.
  void count_as_one_edit();

  // In application.cpp.

  /// The old model with just these edits. Its lines are those of the new file. Throws `InputError` if that is no model.
  Network old_model_with(const EditSet& applied) const;
  /// The new model with the queries of the old, which may mean other things there.
  Network new_model_with_old_queries() const;

 private:
  BySide<const SourceText*> texts_;
  BySide<Outline> outlines_;
  /// The new file with the old names.
  Element renamed_;
  Aligned aligned_;
  Edits edits_;
  std::vector<Tie> ties_;
};

/// A location's name, or else its id.
std::string location_name(const Element& automaton, const std::string& id);

}  // namespace tacert
