#include "writers/uppaal/placement.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"

namespace tacert::uppaal {
namespace {

/// Graphviz is started once for each.
constexpr std::size_t most_drawn_processes = 16;

Point point_at(Spot spot) { return {static_cast<double>(spot.x), -static_cast<double>(spot.y)}; }

Placement on_grid(const Process& process) {
  constexpr double gap = 240;
  const auto side = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(process.locations.size()))));
  Placement placement;
  for (std::size_t index = 0; index < process.locations.size(); ++index) {
    const std::size_t row = index / side;
    placement.locations.push_back({gap * static_cast<double>(index % side), -gap * static_cast<double>(row)});
  }
  for (const Edge& edge : process.edges) {
    const Point from = placement.locations[edge.source];
    const Point to = placement.locations[edge.target];
    placement.edges.push_back({{}, {(2 * from.x + to.x) / 3, (2 * from.y + to.y) / 3 - 30}});
  }
  return placement;
}

Placement by_graphviz(const Header& header, const Process& process) {
  Automaton automaton{{}, process};
  automaton.file = header.file;
  automaton.actions = header.actions;
  const Layout layout = layout_of(automaton, 14, std::chrono::seconds(10));
  Placement placement;
  for (const Layout::Box& box : layout.locations) placement.locations.push_back(box.centre);
  for (const Layout::Curve& curve : layout.edges) {
    Placement::Route& route = placement.edges.emplace_back(Placement::Route{{}, curve.label});
    for (std::size_t index = 0; index + 3 < curve.points.size(); index += 3) {
      const Point* p = &curve.points[index];  // the middle of this Bézier segment
      route.nails.push_back(
          {(p[0].x + 3 * p[1].x + 3 * p[2].x + p[3].x) / 8, (p[0].y + 3 * p[1].y + 3 * p[2].y + p[3].y) / 8});
    }
  }
  return placement;
}

Placement as_drawn(const Header& header, const Process& process) {
  constexpr double step = 68;
  constexpr double three_lines = 51;
  Placement placement;
  // A copy has the origin of its original, and comes after it.
  std::map<OriginId, double> copies;
  for (const Location& location : process.locations) {
    const Point original = point_at(header.origins[location.origin].spots[0]);
    const double shift = step * copies[location.origin]++;
    placement.locations.push_back({original.x + shift, original.y - shift});
  }
  // The edges that a `select` has become lie on one another, so their labels are stacked.
  std::map<std::tuple<OriginId, LocationId, LocationId>, double> parallel;
  for (const Edge& edge : process.edges) {
    const Point from = placement.locations[edge.source];
    std::vector<Point> path{from};
    for (const Spot nail : header.origins[edge.origin].spots) path.push_back(point_at(nail));
    if (path.size() == 1 && edge.source == edge.target)
      path.insert(path.end(), {{from.x - step / 2, from.y + step}, {from.x + step / 2, from.y + step}});
    path.push_back(placement.locations[edge.target]);
    const Point before = path[(path.size() - 1) / 2];
    const Point after = path[path.size() / 2];
    const double below = three_lines * parallel[{edge.origin, edge.source, edge.target}]++;
    placement.edges.push_back(
        {{path.begin() + 1, path.end() - 1}, {(before.x + after.x) / 2, (before.y + after.y) / 2 - below}});
  }
  return placement;
}

}  // namespace

Table<ProcessId, Placement> placements_of(const NetworkView& network, const Warn& remark) {
  Table<ProcessId, Placement> placements(network.processes.size());
  std::vector<ProcessId> undrawn;
  std::size_t size = 0;
  const auto was_drawn = [&](const Location& each) { return !network.header.origins[each.origin].spots.empty(); };
  for (const ProcessId id : network.ids()) {
    if (!network.is_flat() && std::ranges::all_of(network[id].locations, was_drawn)) {
      placements[id] = as_drawn(network.header, network[id]);
    } else {
      undrawn.push_back(id);
      size += network[id].locations.size() + network[id].edges.size();
    }
  }
  try {
    if (size <= limits::drawing_size && undrawn.size() <= most_drawn_processes) {
      for (const ProcessId id : undrawn) placements[id] = by_graphviz(network.header, network[id]);
      return placements;
    }
    remark(fmt::format("the {} is too large for Graphviz, so its locations are placed on a grid",
                       network.is_flat() ? "automaton" : "network"));
  } catch (const InputError& error) {
    remark(fmt::format("{}; the locations are placed on a grid", error.what()));
  }
  for (const ProcessId id : undrawn) placements[id] = on_grid(network[id]);
  return placements;
}

}  // namespace tacert::uppaal
