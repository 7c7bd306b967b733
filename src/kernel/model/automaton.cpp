#include "model/automaton.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "model/network.hpp"

namespace tacert {

bool have_same_labels(const Location& a, const Location& b) { return std::ranges::is_permutation(a.labels, b.labels); }

Events Sync::strong_ones() const {
  Events events;
  for (const Participant& each : participants) {
    if (!each.weak) events.emplace_back(each.process, each.action);
  }
  std::sort(events.begin(), events.end());
  return events;
}

Priority Network::priority(std::span<const ProcessEdge> edges) const {
  Priority highest = edge(edges[0]).priority;
  for (const ProcessEdge each : edges) highest = std::max(highest, edge(each).priority);
  return highest;
}

bool has_priorities(std::span<const Process> processes) {
  std::optional<Priority> previous;
  for (const Process& process : processes) {
    for (const Edge& edge : process.edges) {
      if (std::exchange(previous, edge.priority).value_or(edge.priority) != edge.priority) return true;
    }
  }
  return false;
}

std::vector<std::string> labels_at(const Network& network, const LocationVector& vector) {
  std::set<std::string> labels;
  for (const ProcessId id : vector.ids()) {
    const std::vector<std::string>& own = network.location(id, vector[id]).labels;
    labels.insert(own.begin(), own.end());
  }
  return {labels.begin(), labels.end()};
}

std::unordered_map<std::string, LocationId> locations_by_name(const Process& process) {
  std::unordered_map<std::string, LocationId> ids;
  ids.reserve(process.locations.size());
  for (const LocationId id : process.locations.ids()) ids.emplace(process.locations[id].name, id);
  return ids;
}

Outgoing::Outgoing(const Table<EdgeId, Edge>& edges, std::size_t locations)
    : first_(locations + 1), edges_(edges.size()) {
  for (const Edge& edge : edges) ++first_[edge.source.index + 1];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  std::vector<std::size_t> next = first_;
  for (const EdgeId id : edges.ids()) edges_[next[edges[id].source.index]++] = id;
  for (std::size_t location = 0; location < locations; ++location) {
    std::sort(edges_.data() + first_[location], edges_.data() + first_[location + 1],
              [&](EdgeId a, EdgeId b) { return std::pair(edges[a].action, a) < std::pair(edges[b].action, b); });
  }
}

}  // namespace tacert
