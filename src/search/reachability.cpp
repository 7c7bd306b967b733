#include "search/reachability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "interpreter/evaluator.hpp"
#include "search/abstraction.hpp"
#include "search/zone_formulas.hpp"

namespace tacert {
namespace {

constexpr std::size_t max_bytes = std::size_t{2} << 30U;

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
  explicit ZoneGraph(const SearchTask& task)
      : task_(task),
        source_(*task.claim.source),
        variables_(source_.variables),
        semantics_(task.claim.theorem.source),
        outgoing_(source_),
        abstraction_(task.claim, task.suspects, task.precision),
        suspect_(source_.locations.size()) {
    for (const LocationId id : task.suspects) suspect_[id] = true;
  }

  std::optional<ReachableInvariant> explore() {
    const Valuation data{{}, variables_.initial_integers()};
    for (const LocationId id : source_.locations.ids()) {
      if (!source_.locations[id].initial) continue;
      enter(id, data, Zone(variables_.clocks().size()), semantics_ != Semantics::strict, nullptr, {});
    }
    for (std::size_t next = 0; next < nodes_.size() && !accepted_; ++next) {
      task_.budget.tick("searching zones", next);
      if (!nodes_[next].redundant) expand(nodes_[next]);
    }
    return accepted_ ? std::nullopt : std::optional(invariant());
  }

 private:
  std::vector<Zone> where(const Zone& zone, Expr formula, bool holding, const Valuation& data) const {
    return restricted(zone, formula, holding, variables_, data);
  }

  void expand(const Node& node) {
    const Valuation data{{}, node.discrete->second};
    for (const EdgeId id : outgoing_[node.discrete->first]) {
      const Edge& edge = source_.edges[id];
      if (!abstraction_.matters(edge.target)) continue;
      for (Zone& zone : where(node.zone, edge.guard, true, data)) {
        Valuation after = data;
        const bool done = execute(variables_, after, edge.update, [&](const ClockAssignment& each) {
          return zone.assign(each.clock + 1, each.from ? *each.from + 1 : 0, as_bound(each.offset));
        });
        if (done) enter(edge.target, after, zone, semantics_ == Semantics::permissive, &node, id);
      }
    }
  }

  /// Each zone stored is closed under delay: it has waited as long as it may, or it cannot wait at all.
  void enter(LocationId id, const Valuation& data, const Zone& zone, bool may_violate, const Node* parent,
             EdgeId edge) {
    if (!abstraction_.matters(id)) return;
    const Location& location = source_.locations[id];
    const bool urgent = satisfies(variables_, data, location.urgent);
    const auto settled = [&](const Zone& start, bool within) {
      std::vector<Zone> zones = where(start, location.invariant, within, data);
      if (!within || urgent) return zones;
      std::vector<Zone> later;
      for (Zone& each : zones) {
        each.let_time_pass();
        for (Zone& kept : where(each, location.invariant, true, data)) later.push_back(std::move(kept));
      }
      return later;
    };
    for (const bool within : {true, false}) {
      if (!within && !may_violate) break;
      for (Zone& exact : settled(zone, within)) {
        for (const Zone& wide : abstraction_.widened(std::move(exact), id)) {
          for (Zone& stored : settled(wide, within)) add(id, data, std::move(stored), parent, edge);
        }
      }
    }
  }

  void add(LocationId id, const Valuation& data, Zone zone, const Node* parent, EdgeId edge) {
    if (accepted_) return;
    auto& [discrete, known] = *passed_.try_emplace({id, data.integers}).first;
    if (std::any_of(known.begin(), known.end(), [&](const Node* each) { return each->zone.includes(zone); })) return;
    const std::size_t depth = parent == nullptr ? 0 : parent->depth + 1;
    std::erase_if(known, [&](Node* each) {
      each->covered = zone.includes(each->zone);
      each->redundant = each->covered && each->depth >= depth;
      return each->covered;
    });
    bytes_ += zone.bytes() + sizeof(Node) + data.integers.size() * sizeof(Integer);
    if (nodes_.size() >= task_.max_zones || bytes_ > max_bytes) {
      throw LimitError(fmt::format("the search stopped at its limit, after {} zones", nodes_.size()));
    }
    nodes_.push_back({&discrete, std::move(zone), parent, edge, depth});
    known.push_back(&nodes_.back());
    if (suspect_[id] && task_.may_fail(id, formula_of(nodes_.back().zone, variables_, data))) {
      accepted_ = task_.accept(path_to(nodes_.back()));
    }
  }

  static Path path_to(const Node& last) {
    Path path;
    const Node* node = &last;
    for (; node->parent != nullptr; node = node->parent) path.edges.push_back(node->edge);
    std::reverse(path.edges.begin(), path.edges.end());
    path.start = node->discrete->first;
    return path;
  }

  ReachableInvariant invariant() const {
    ReachableInvariant result{Table<LocationId, std::vector<Expr>>(source_.locations.size()), suspect_};
    for (const LocationId id : source_.locations.ids()) {
      if (!abstraction_.matters(id)) result.states[id] = {truth(true)};
    }
    std::size_t done = 0;
    for (const Node& node : nodes_) {
      task_.budget.tick("writing the invariant", done++, nodes_.size());
      if (node.covered) continue;
      result.states[node.discrete->first].push_back(formula_of(node.zone, variables_, {{}, node.discrete->second}));
    }
    return result;
  }

  const SearchTask& task_;
  const Automaton& source_;
  const Variables& variables_;
  Semantics semantics_;
  Outgoing outgoing_;
  Abstraction abstraction_;
  Table<LocationId, bool> suspect_;
  std::deque<Node> nodes_;
  std::unordered_map<Discrete, std::vector<Node*>, Hash> passed_;
  std::size_t bytes_ = 0;
  bool accepted_ = false;
};

}  // namespace

std::optional<ReachableInvariant> search_zones(const SearchTask& task) {
  const std::size_t rows = task.claim.source->variables.clocks().size() + 1;
  if (std::max(rows, 2 * task.claim.source->locations.size()) * rows * sizeof(Integer) > max_bytes / 4) {
    throw LimitError("the model has too many clocks for the search");
  }
  return ZoneGraph(task).explore();
}

}  // namespace tacert
