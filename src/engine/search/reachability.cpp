#include "search/reachability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "interpreter/evaluator.hpp"
#include "model/limits.hpp"
#include "search/abstraction.hpp"

namespace tacert {
namespace {

/// The edges between two waypoints, and after the last.
constexpr std::size_t stretch = 25;
constexpr std::size_t last_stretch = 400;

using Discrete = std::pair<LocationId, std::vector<Integer>>;

struct Node {
  const Discrete* discrete;
  Zone zone;
  const Node* parent;
  EdgeId edge;
  std::size_t depth;
  /// A later zone includes this one.
  bool covered = false;
  /// That zone is no deeper, so no shortest path needs this one.
  bool redundant = false;
};

class ZoneGraph {
 public:
  ZoneGraph(const SearchTask& task, const ZoneSpace& space) : task_(task), space_(space) {
    for (const LocationId id : task.suspects) suspect_[id] = true;
  }

  std::optional<ProcessInvariant> explore() {
    const Valuation data{{}, variables_.initial_integers()};
    for (const LocationId id : source_.locations.ids()) {
      if (!source_.locations[id].initial) continue;
      enter(id, data, Zone(space_.rows()), semantics_ != Semantics::strict, nullptr, {});
    }
    for (std::size_t next = 0; next < nodes_.size() && !accepted_; ++next) {
      task_.budget.tick("searching zones", next);
      if (!nodes_[next].redundant) expand(nodes_[next]);
    }
    return accepted_ ? std::nullopt : std::optional(invariant());
  }

 private:
  void expand(const Node& node) {
    const Valuation data{{}, node.discrete->second};
    for (const EdgeId id : outgoing_[node.discrete->first]) {
      const Edge& edge = source_.edges[id];
      if (!abstraction_.matters(edge.target)) continue;
      for (Zone& zone : space_.restricted(node.zone, edge.guard, true, data)) {
        Valuation after = data;
        if (space_.apply(edge.update, zone, after))
          enter(edge.target, after, zone, semantics_ == Semantics::permissive, &node, id);
      }
    }
  }

  /// The part of `start` that is `within` the invariant, after all the delays that it allows; or the rest as it is.
  std::vector<Zone> settled(const Location& location, const Valuation& data, const Zone& start, bool within) const {
    std::vector<Zone> zones = space_.restricted(start, location.invariant, within, data);
    if (!within || satisfies(variables_, data, location.urgent)) return zones;
    std::vector<Zone> later;
    for (Zone& each : zones) {
      each.let_time_pass();
      std::ranges::move(space_.restricted(each, location.invariant, true, data), std::back_inserter(later));
    }
    return later;
  }

  /// Each zone stored is closed under delay: it has waited as long as it may, or it cannot wait at all.
  void enter(LocationId id, const Valuation& data, const Zone& zone, bool may_violate, const Node* parent,
             EdgeId edge) {
    if (!abstraction_.matters(id)) return;
    const Location& location = source_.locations[id];
    for (const bool within : {true, false}) {
      if (!within && !may_violate) break;
      for (Zone& exact : settled(location, data, zone, within)) {
        for (const Zone& wide : abstraction_.widened(std::move(exact), id)) {
          for (Zone& stored : settled(location, data, wide, within)) add(id, data, std::move(stored), parent, edge);
        }
      }
    }
  }

  void add(LocationId id, const Valuation& data, Zone zone, const Node* parent, EdgeId edge) {
    if (accepted_) return;
    auto& [discrete, known] = *passed_.try_emplace({id, data.integers}).first;
    Budget::poll(known.size());
    if (std::ranges::any_of(known, [&](const Node* each) { return each->zone.includes(zone); })) return;
    const std::size_t depth = parent == nullptr ? 0 : parent->depth + 1;
    std::erase_if(known, [&](Node* each) {
      each->covered = zone.includes(each->zone);
      each->redundant = each->covered && each->depth >= depth;
      return each->covered;
    });
    bytes_ += zone.bytes() + sizeof(Node) + data.integers.size() * sizeof(Integer);
    if (nodes_.size() >= task_.max_zones || bytes_ > limits::search_bytes) {
      throw LimitError(fmt::format("the search stopped at its limit, after {} zones", nodes_.size()));
    }
    nodes_.push_back({&discrete, std::move(zone), parent, edge, depth});
    known.push_back(&nodes_.back());
    if (suspect_[id] && task_.may_fail(id, space_.formula_of(nodes_.back().zone, data))) {
      accepted_ = task_.accept(path_to(nodes_.back()));
    }
  }

  Path path_to(const Node& last) const {
    Path path;
    const Node* node = &last;
    for (; node->parent != nullptr; node = node->parent) path.edges.push_back(node->edge);
    std::ranges::reverse(path.edges);
    path.start = node->discrete->first;
    add_waypoints(path);
    return path;
  }

  /// The exact zones in which `edge` can end, after any delay from `zones`.
  std::vector<Zone> after_edge(const std::vector<Zone>& zones, const Edge& edge, Valuation& data) const {
    const Valuation before = data;
    const Location& location = source_.locations[edge.source];
    const Expr required = semantics_ == Semantics::permissive ? truth(true) : source_.locations[edge.target].invariant;
    std::vector<Zone> reached;
    const auto take = [&](const Zone& waited) {
      for (Zone& zone : space_.restricted(waited, edge.guard, true, before)) {
        Valuation after = before;
        if (!space_.apply(edge.update, zone, after)) continue;
        for (const Zone& each : space_.restricted(zone, required, true, after)) add_uncovered(reached, each);
        data = std::move(after);
      }
    };
    for (const Zone& zone : zones) {
      for (const Zone& waited : settled(location, before, zone, true)) take(waited);
      if (semantics_ != Semantics::strict) take(zone);
    }
    return reached;
  }

  void add_waypoints(Path& path) const {
    Valuation data{{}, variables_.initial_integers()};
    std::vector<Zone> zones{Zone(space_.rows())};
    for (std::size_t done = 1; done + last_stretch <= path.edges.size(); ++done) {
      zones = after_edge(zones, source_.edges[path.edges[done - 1]], data);
      if ((path.edges.size() - last_stretch - done) % stretch != 0) continue;
      Waypoint waypoint{done, data.integers, {}};
      for (const Zone& zone : zones) waypoint.clocks.push_back(space_.formula_of(zone, {}));
      path.waypoints.push_back(std::move(waypoint));
    }
  }

  ProcessInvariant invariant() const {
    ProcessInvariant result{Table<LocationId, std::vector<Expr>>(source_.locations.size()), suspect_};
    for (const LocationId id : source_.locations.ids()) {
      if (!abstraction_.matters(id)) result.states[id] = {truth(true)};
    }
    std::size_t done = 0;
    for (const Node& node : nodes_) {
      task_.budget.tick("writing the invariant", done++, nodes_.size());
      if (node.covered) continue;
      result.states[node.discrete->first].push_back(space_.formula_of(node.zone, {{}, node.discrete->second}));
    }
    return result;
  }

  const SearchTask& task_;
  const ZoneSpace& space_;
  const Process& source_ = task_.question.process(Side::source);
  const Variables& variables_ = space_.variables();
  Semantics semantics_ = task_.question.criterion.source;
  Outgoing outgoing_{source_};
  Abstraction abstraction_{task_.question, space_, task_.suspects, task_.precision};
  Table<LocationId, bool> suspect_ = Table<LocationId, bool>(source_.locations.size());
  std::deque<Node> nodes_;
  std::unordered_map<Discrete, std::vector<Node*>, Hash> passed_;
  std::size_t bytes_ = 0;
  bool accepted_ = false;
};

}  // namespace

std::optional<ProcessInvariant> search_zones(const SearchTask& task) {
  const ZoneSpace space(task.question, task.suspects);
  const std::size_t rows = space.rows() + 1;
  if (std::max(rows, 2 * task.question.process(Side::source).locations.size()) * rows * sizeof(Integer) >
      limits::search_bytes / 4) {
    throw LimitError("the model has too many clocks for the search");
  }
  return ZoneGraph(task, space).explore();
}

}  // namespace tacert
