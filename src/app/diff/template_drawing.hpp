#pragma once

#include "diff/review.hpp"

// One side of an edited template, as SVG.

namespace tacert {

struct TemplateView {
  /// A location or an edge, with the effect of each edited part, or of all of it.
  struct Item {
    const Element* element;
    std::optional<EditEffect> whole{};
    std::map<Part, EditEffect> parts{};

    /// The gravest.
    std::optional<EditEffect> effect() const;
    /// The colour of its outline, or of one label.
    const char* colour() const;
    const char* colour(Part part) const;
    /// The lines of a label. Empty for what a drawing shows in another way.
    std::vector<std::string> lines(Part part) const;
  };

  std::vector<Item> locations;
  std::vector<Item> edges;
  /// Of a large template without positions, only the surroundings of the edits are here.
  bool is_partial = false;

  bool has_positions() const;
};

TemplateView view_of(const Aligned& automaton, Side side, const Table<EditId, EditEffect>& effects);

/// For one that `has_positions`.
std::string svg_as_drawn(const TemplateView& view);
/// Throws `InputError` if Graphviz is missing or fails.
std::string svg_by_graphviz(const TemplateView& view);

}  // namespace tacert
