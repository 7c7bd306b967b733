#include "matching/party.hpp"

#include <algorithm>
#include <set>

#include "loading/tchecker.hpp"

namespace tacert {

Party::Party(Network model) : network(std::move(model)), live(network.actions.size()), events(network.actions) {
  const auto blocked = dead_events(network);
  for (const ProcessId id : network.processes.ids()) {
    const Process& own = network.processes[id];
    processes.push_back(own_name(id));
    locations.push_back(names_of(own.locations));
    moves.push_back(network.is_lone() || std::ranges::count_if(own.locations, &Location::initial) > 1);
    for (const Edge& edge : own.edges) {
      if (edge.guard.is_false()) continue;
      live[edge.action] = true;
      if (own.locations[edge.source].initial && !blocked.contains({id, edge.action})) moves[id] = true;
    }
  }
}

std::string Party::spelling(NameKind kind, const std::string& name) const {
  const auto found = network.fuller_names.find({kind, name});
  return found == network.fuller_names.end() ? name : found->second;
}

std::vector<ProcessId> Party::movers() const {
  return moves.ids().where([&](ProcessId id) { return moves[id]; });
}

std::vector<ActionId> Party::events_of(ProcessId process) const {
  std::set<ActionId> own;
  for (const Edge& edge : network.processes[process].edges) {
    if (!edge.guard.is_false()) own.insert(edge.action);
  }
  return {own.begin(), own.end()};
}

std::vector<std::string> names_of(const Table<LocationId, Location>& locations) {
  std::vector<std::string> names;
  names.reserve(locations.size());
  for (const Location& each : locations) names.push_back(each.name);
  return names;
}

const std::string& start_of(const Process& process) {
  const auto start = std::ranges::find_if(process.locations, &Location::initial);
  return (start == process.locations.end() ? process.locations.at(0) : *start).name;
}

Network in_order(Network network, const std::vector<ProcessId>& processes) {
  if (processes.size() == network.processes.size() && std::ranges::is_sorted(processes)) return network;
  Table<ProcessId, Process> all = std::exchange(network.processes, {});
  Table<ProcessId, std::string> names = std::exchange(network.process_names, {});
  Table<ProcessId, ProcessId> places(all.size());
  for (const ProcessId id : processes) {
    places[id] = network.processes.add(std::move(all[id]));
    network.process_names.push_back(std::move(names[id]));
  }
  for (Sync& sync : network.syncs) {
    for (Sync::Participant& each : sync.participants) each.process = places[each.process];
  }
  for (Origin& origin : network.origins) {
    for (Origin::Part& part : origin.parts) part.process = places[part.process];
  }
  return network;
}

}  // namespace tacert
