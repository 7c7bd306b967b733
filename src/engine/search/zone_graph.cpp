#include "search/zone_graph.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// What a hash table and the allocator add to an entry.
constexpr std::size_t entry_bytes = 96;
/// One step nearer is worth so many steps of depth.
constexpr std::size_t weight_of_distance = 3;

}  // namespace

void ZoneGraph::explore(std::size_t work, const Watcher& watch) {
  const std::size_t end = steps_.steps().work() + work;
  NodeId parent = no_node;
  const std::function<Path()> path = [&] { return path_to(static_cast<NodeId>(nodes_.size() - 1)); };
  const ZoneSteps::Visit visit = [&](const Transition* transition, const SymbolicState& state) {
    if (add(parent, transition, state) && !watch(state, path)) return false;
    return steps_.steps().work() < end;
  };
  has_started_ = has_started_ || steps_.for_each_start(visit);
  while (has_started_ && !pending_.empty() && steps_.steps().work() < end) {
    const auto next = pending_.top();
    pending_.pop();
    parent = next.second;
    Node& node = nodes_[parent];
    if (node.zone == nullptr) continue;
    // A successor may take the place of its zone.
    const Zone zone = node.zone->first;
    const Rows rows = steps_.rows_of(*node.discrete);
    const SymbolicState state{*node.discrete, rows, zone, node.is_within};
    if (!steps_.for_each_successor(state, order_.filter ? order_.filter(state) : StepFilter(), visit))
      return pending_.push(next);
    node.is_expanded = true;
    if (node.is_covered) release(node);
  }
}

bool ZoneGraph::add(NodeId parent, const Transition* transition, const SymbolicState& state) {
  const auto [place, is_new] = places_.try_emplace(state.discrete, no_node);
  if (is_new) bytes_ += entry_bytes + state.discrete.size() * sizeof(std::int32_t);
  const std::uint32_t depth = parent == no_node ? 0 : nodes_[parent].depth + 1;
  for (NodeId each = place->second; each != no_node; each = nodes_[each].next) {
    Budget::poll();
    steps_.steps().spend(4);
    if (nodes_[each].zone->first.includes(state.zone)) return false;
  }
  for (NodeId* link = &place->second; *link != no_node;) {
    Node& each = nodes_[*link];
    each.is_covered = state.zone.includes(each.zone->first);
    if (!each.is_covered) {
      link = &each.next;
      continue;
    }
    *link = each.next;
    --size_;
    if (each.is_expanded || !order_.keeps_shortest || each.depth >= depth) release(each);
  }
  auto& zone = *zones_.try_emplace(state.zone, 0).first;
  if (zone.second++ == 0) bytes_ += entry_bytes + state.zone.bytes();
  if (transition != nullptr) {
    const auto [kept, is_first] = transitions_.insert(*transition);
    if (is_first) bytes_ += 3 * entry_bytes + sizeof(Difference) * (kept->enabled.size() + kept->sets.all().size());
    transition = &*kept;
  }
  const auto id = static_cast<NodeId>(nodes_.size());
  nodes_.push_back(
      {&place->first, &zone, transition, parent, std::exchange(place->second, id), depth, state.is_within});
  pending_.emplace(depth + (order_.distance ? weight_of_distance * order_.distance(state.discrete) : 0), id);
  steps_.steps().spend(64);
  bytes_ += sizeof(Node) + sizeof(NodeId);
  ++size_;
  return true;
}

void ZoneGraph::release(Node& node) {
  Zones::value_type* zone = std::exchange(node.zone, nullptr);
  if (zone == nullptr || --zone->second > 0) return;
  bytes_ -= entry_bytes + zone->first.bytes();
  zones_.erase(zones_.find(zone->first));
}

Path ZoneGraph::path_to(NodeId last) const {
  Path path;
  for (NodeId id = last; id != no_node; id = nodes_[id].parent) {
    const Node& node = nodes_[id];
    path.push_back({node.transition != nullptr ? *node.transition : Transition(), *node.discrete, node.is_within});
  }
  std::ranges::reverse(path);
  return path;
}

void ZoneGraph::for_each_state(const std::function<bool(const SymbolicState&)>& visit) const {
  for (const Node& node : nodes_) {
    if (!node.is_covered && !visit({*node.discrete, steps_.rows_of(*node.discrete), node.zone->first, node.is_within}))
      return;
  }
}

}  // namespace tacert
