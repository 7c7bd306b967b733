#pragma once

#include "terms/automata.hpp"
#include "terms/source_text.hpp"
#include "writers/drawing/drawing.hpp"

namespace tacert::uppaal {

/// Where a template's parts are drawn.
struct Placement {
  struct Route {
    std::vector<Point> nails;
    Point label;
  };
  Table<LocationId, Point> locations;
  Table<EdgeId, Route> edges;
};

/// Each process as its XML had it, or else by Graphviz, or else on a grid. `remark` is told why it came to the grid.
Table<ProcessId, Placement> placements_of(const NetworkView& network, const Warn& remark);

}  // namespace tacert::uppaal
