#pragma once

#include <chrono>
#include <map>

#include "terms/automata.hpp"

// Drawings, laid out by Graphviz's `dot` as a separate process. All but `dot_of` throw `InputError` if it is missing
// or fails, or if the drawing is over the size limit.

namespace tacert {

constexpr std::chrono::seconds drawing_time{120};

enum class Emphasis : std::uint8_t { none, on_run, failing, blocked, hidden, hidden_on_run };

/// What to draw of an automaton, and how.
struct Selection {
  std::map<LocationId, Emphasis> locations;
  std::map<EdgeId, Emphasis> edges;
  /// Extra lines, such as the values in a state.
  std::map<LocationId, std::string> remarks;
  /// Labels to show in the place of the automaton's own, unless they are empty.
  struct Written {
    std::string action;
    std::string guard;
    std::string update;
  };
  std::map<LocationId, std::string> invariants;
  std::map<EdgeId, Written> labels;
  /// Starts the element ids, which must differ among the drawings of one page.
  std::string id = "automaton";

  static Selection all_of(const Process& automaton);
};

std::string dot_of(const Automaton& automaton, const Selection& selection);
std::string svg_of(const Automaton& automaton, const Selection& selection);

/// In points, with y upwards.
struct Point {
  double x = 0;
  double y = 0;
};

struct Layout {
  struct Box {
    Point centre;
    Point size;
  };
  struct Curve {
    /// A start, then three points for each Bézier segment.
    std::vector<Point> points;
    Point tip;
    Point label;
  };
  Table<LocationId, Box> locations;
  Table<EdgeId, Curve> edges;
};

/// With room for captions in a fixed-width font of that many points.
Layout layout_of(const Automaton& automaton, int font_size, std::chrono::seconds time_limit = drawing_time);

/// A whole LaTeX document with one TikZ picture.
std::string tikz_of(const Automaton& automaton);

}  // namespace tacert
