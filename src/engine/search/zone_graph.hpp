#pragma once

// The states that a search has seen, with subsumption: a zone that another one with the same locations and integers
// includes is dropped. Equal zones and equal transitions are stored once.

#include <deque>
#include <queue>
#include <unordered_set>

#include "model/budget.hpp"
#include "search/timing.hpp"
#include "search/zone_steps.hpp"

namespace tacert {

/// How a search goes through the graph.
struct SearchOrder {
  /// The steps to take from a state. Without it, all.
  std::function<StepFilter(const SymbolicState&)> filter{};
  /// An estimate of the steps still needed. Without it the search is breadth first.
  std::function<std::size_t(const Discrete&)> distance{};
  /// A zone is still expanded if the one that includes it is deeper, so that the first path has the fewest steps.
  bool keeps_shortest = false;
};

/// Hears of each new state, and can ask for the path to it. False pauses the search.
using Watcher = std::function<bool(const SymbolicState&, const std::function<Path()>&)>;

class ZoneGraph {
 public:
  /// `steps` must outlive it.
  ZoneGraph(ZoneSteps& steps, SearchOrder order) : steps_(steps), order_(std::move(order)) {}

  /// Goes on for about so much work, or until `watch` pauses it or it is closed.
  void explore(std::size_t work, const Watcher& watch);
  bool is_closed() const { return has_started_ && pending_.empty(); }

  /// The states that no other includes.
  std::size_t size() const { return size_; }
  std::size_t bytes() const { return bytes_; }
  /// With those states, in the order in which they were found. False from `visit` ends it.
  void for_each_state(const std::function<bool(const SymbolicState&)>& visit) const;

 private:
  using NodeId = std::uint32_t;
  static constexpr NodeId no_node = UINT32_MAX;
  /// With the number of nodes that have each.
  using Zones = std::unordered_map<Zone, std::size_t, Hash>;
  /// With the first of the nodes that no other includes.
  using Places = std::unordered_map<Discrete, NodeId, Hash>;

  struct Node {
    const Discrete* discrete;
    /// Null once it is not needed.
    Zones::value_type* zone;
    const Transition* transition;
    NodeId parent;
    /// The next with the same locations and integers.
    NodeId next;
    std::uint32_t depth;
    bool is_within;
    bool is_covered = false;
    bool is_expanded = false;
  };

  /// False if a known state includes it.
  bool add(NodeId parent, const Transition* transition, const SymbolicState& state);
  void release(Node& node);
  Path path_to(NodeId last) const;

  ZoneSteps& steps_;
  SearchOrder order_;
  Places places_;
  Zones zones_;
  std::unordered_set<Transition, Hash> transitions_;
  std::deque<Node> nodes_;
  /// By rank, and the oldest first.
  std::priority_queue<std::pair<std::uint32_t, NodeId>, std::vector<std::pair<std::uint32_t, NodeId>>, std::greater<>>
      pending_;
  bool has_started_ = false;
  std::size_t size_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace tacert
