#include "loading/tchecker.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacert {
namespace {

/// The edges of one process with one event.
struct EventEdges {
  std::size_t count = 0;
  Position first;
  bool has_live_sync = false;
  /// The first sync that cannot happen, and its participant without an edge.
  const Sync* dead_sync = nullptr;
  Events::value_type absent;
};

using EdgesByEvent = std::map<Events::value_type, EventEdges>;

EdgesByEvent edges_by_event(const Network& network) {
  EdgesByEvent all;
  for (const ProcessId id : network.processes.ids()) {
    for (const Edge& edge : network.processes[id].edges) {
      EventEdges& own = all[{id, edge.action}];
      if (own.count++ == 0) own.first = network.position(edge.origin);
    }
  }
  for (const Sync& sync : network.syncs) {
    const auto absent = std::ranges::find_if(sync.participants, [&](const auto& each) {
      return !each.weak && !all.contains({each.process, each.action});
    });
    for (const Sync::Participant& each : sync.participants) {
      const auto found = all.find({each.process, each.action});
      if (found == all.end()) continue;
      EventEdges& own = found->second;
      if (absent == sync.participants.end()) {
        own.has_live_sync = true;
      } else if (own.dead_sync == nullptr) {
        own.dead_sync = &sync;
        own.absent = {absent->process, absent->action};
      }
    }
  }
  return all;
}

}  // namespace

std::set<Events::value_type> dead_events(const Network& network) {
  std::set<Events::value_type> dead;
  for (const auto& [event, edges] : network.syncs.empty() ? EdgesByEvent() : edges_by_event(network)) {
    if (edges.dead_sync != nullptr && !edges.has_live_sync) dead.insert(event);
  }
  return dead;
}

std::vector<std::string> warnings_on_dead_edges(const Network& network) {
  if (network.syncs.empty()) return {};
  std::vector<std::pair<Events::value_type, EventEdges>> dead;
  for (const auto& [event, edges] : edges_by_event(network)) {
    if (edges.dead_sync != nullptr && !edges.has_live_sync) dead.emplace_back(event, edges);
  }
  std::sort(dead.begin(), dead.end(),
            [](const auto& a, const auto& b) { return a.second.first.line < b.second.first.line; });
  const auto name = [&](Events::value_type event) {
    return fmt::format("'{}@{}'", network.process_names[event.first], network.actions[event.second]);
  };
  constexpr std::size_t most_named = 3;
  std::vector<std::string> lines;
  std::size_t unnamed = 0;
  for (const auto& [event, edges] : dead) {
    if (lines.size() == most_named) {
      unnamed += edges.count;
      continue;
    }
    lines.push_back(
        located(network.file, edges.first,
                fmt::format("warning: {} of {} can never fire, since each 'sync' with it needs a partner that has no "
                            "edge, such as {} on line {}",
                            counted(edges.count, "edge", "edges"), name(event), name(edges.absent),
                            network.position(edges.dead_sync->origin).line)));
  }
  if (unnamed > 0) {
    lines.push_back(located(network.file, dead[most_named].second.first,
                            fmt::format("warning: {} can never fire, since no 'sync' has a partner for {}",
                                        counted(unnamed, "more edge", "more edges"), unnamed == 1 ? "it" : "them")));
  }
  return lines;
}

}  // namespace tacert
