#pragma once

#include "edits/outline.hpp"
#include "model/by_side.hpp"

// Which element of the old file is which of the new. The old file is the source. A poor choice gives a longer list of
// edits, and no wrong one: whatever is paired is compared.

namespace tacert {

using EditId = Id<struct EditTag>;

/// An element of both files, or of just one.
struct Aligned {
  BySide<const Element*> own{};
  /// In the order of the new file. What only the old one has follows its predecessor there.
  std::vector<Aligned> declarations{};
  std::vector<Aligned> locations{};
  std::vector<Aligned> edges{};
  /// A declaration that has changed places is listed at both, with one side each. This is the other side.
  const Element* moved = nullptr;
  /// If it is not empty, it stands for the old name throughout its scope, where neither means anything else.
  std::string new_name{};

  /// The edit that adds, removes or moves it, and those of its parts.
  std::optional<EditId> whole{};
  std::map<Part, EditId> parts{};

  bool is_paired() const { return own.source != nullptr && own.target != nullptr; }
  bool is_renamed() const { return !new_name.empty(); }
  /// The new one, if there is one.
  const Element& latest() const { return own.target != nullptr ? *own.target : *own.source; }
};

/// Gives what has been renamed in the new file its old name there. The result points into both.
Aligned align_files(const Element& old_file, Element& new_file, ModelFormat format);

// In graph_alignment.cpp.

/// Fills in the locations and edges of two paired templates.
void align_graphs(Aligned& templates);
/// The list for the partners of each old element, given by their positions in the new list.
std::vector<Aligned> merged(BySide<const std::vector<Element>*> lists,
                            const std::vector<std::optional<std::size_t>>& partners);
/// How many parts two edges have in common. The synchronisation counts twice.
std::size_t likeness(const Element& a, const Element& b);

}  // namespace tacert
