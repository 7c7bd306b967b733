#include "matching/party.hpp"

#include <algorithm>
#include <set>

#include "terms/names.hpp"

namespace tacert {
namespace {

bool has_several_starts(const Process& process) {
  return std::count_if(process.locations.begin(), process.locations.end(), std::mem_fn(&Location::initial)) > 1;
}

}  // namespace

std::vector<std::string> names_of(const Table<LocationId, Location>& locations) {
  std::vector<std::string> names;
  names.reserve(locations.size());
  for (const Location& each : locations) names.push_back(each.name);
  return names;
}

void set_names(Table<LocationId, Location>& locations, std::vector<std::string> names) {
  for (const LocationId id : locations.ids()) locations[id].name = std::move(names[id.index]);
}

Party::Party(const Network& network)
    : events(network.actions), network_(network), moves_(network.processes.size(), is_lone()) {
  for (const ProcessId id : network.processes.ids()) {
    named.push_back(id);
    processes.push_back(own_name(id));
    if (is_lone()) return;
    const Process& own = network.processes[id];
    locations.push_back(names_of(own.locations));
    const auto leaves_start = [&](const Edge& edge) {
      return own.locations[edge.source].initial && !edge.guard.is_false();
    };
    moves_[id] = has_several_starts(own) || std::any_of(own.edges.begin(), own.edges.end(), leaves_start);
  }
}

Party::Party(const Network& network, const Loading& loading) : Party(network) {
  product_ = product_of(network, loading.max_product, loading.budget);
  if (is_lone()) return;
  for (const ProcessId id : named) moves_[id] = has_several_starts(network.processes[id]);
  for (const Edge& edge : automaton().edges) {
    if (edge.guard.is_false()) continue;
    for (const auto& [process, action] : product_.events[edge.action]) {
      if (network.processes[process].locations[product_.vectors[edge.source][process]].initial) moves_[process] = true;
    }
  }
}

std::string Party::own_name(ProcessId process) const {
  return is_lone() ? lone_process_name(network_) : network_.process_names[process];
}

bool Party::never_moves(ProcessId process) const { return !moves_[process]; }

std::vector<ProcessId> Party::movers() const {
  std::vector<ProcessId> moving;
  for (const ProcessId id : moves_.ids()) {
    if (moves_[id]) moving.push_back(id);
  }
  return moving;
}

void Party::add_all_locations(const Loading& loading) {
  product_ = product_of(network_, loading.max_product, loading.budget, named.at(0));
}

void Party::add_all_actions() {
  const std::set<Events> present(product_.events.begin(), product_.events.end());
  FreshNames fresh;
  for (const std::string& name : automaton().actions) fresh.reserve(name);
  for (const ActionId id : network_.actions.ids()) {
    Events alone{{named.at(0), id}};
    if (present.contains(alone)) continue;
    product_.events.push_back(std::move(alone));
    automaton().actions.push_back(fresh.take(own_name(named[0]) + "_" + network_.actions[id]));
  }
}

Table<ActionId, bool> Party::live_events() const {
  Table<ActionId, bool> live(network_.actions.size());
  for (const Process& process : network_.processes) {
    for (const Edge& edge : process.edges) live[edge.action] = live[edge.action] || !edge.guard.is_false();
  }
  if (product_.vectors.empty()) return live;
  live.assign(live.size(), false);
  for (const Edge& edge : automaton().edges) {
    if (edge.guard.is_false()) continue;
    for (const auto& [process, action] : product_.events[edge.action]) live[action] = true;
  }
  return live;
}

std::string Party::spelling(NameKind kind, const std::string& name) const {
  const auto found = network_.fuller_names.find({kind, name});
  return found == network_.fuller_names.end() ? name : found->second;
}

bool Party::has_own_names() const {
  if (is_lone()) return true;
  const auto is_unchanged = [&](ProcessId id) { return locations[id] == names_of(network_.processes[id].locations); };
  return named.size() == network_.processes.size() && std::is_sorted(named.begin(), named.end()) &&
         processes == network_.process_names && events == network_.actions &&
         std::all_of(named.begin(), named.end(), is_unchanged);
}

const std::string& Party::location_of(ProcessId process, LocationId location) const {
  return locations[process][product_.vectors[location][process].index];
}

bool Party::takes_part(ProcessId process, ActionId action) const {
  const Events& taking = product_.events[action];
  return std::any_of(taking.begin(), taking.end(), [&](const auto& each) { return each.first == process; });
}

NameParts Party::location_parts(LocationId location) const {
  const LocationVector& vector = product_.vectors[location];
  Budget::poll(vector.size());
  NameParts parts;
  for (const ProcessId id : named) parts.emplace_back(location_of(id, location));
  if (named.size() == vector.size()) return parts;
  // The product also has locations that no run reaches, and in those the others may have moved.
  for (const ProcessId id : vector.ids()) {
    if (!network_.processes[id].locations[vector[id]].initial && std::count(named.begin(), named.end(), id) == 0)
      parts.emplace_back(location_of(id, location));
  }
  return parts;
}

NameParts Party::action_parts(ActionId action) const {
  Events taking = product_.events[action];
  Budget::poll(taking.size() * named.size());
  const auto rank = [&](ProcessId id) { return std::find(named.begin(), named.end(), id); };
  std::stable_sort(taking.begin(), taking.end(),
                   [&](const auto& a, const auto& b) { return rank(a.first) < rank(b.first); });
  NameParts parts;
  for (const auto& [process, event] : taking) {
    if (named.size() > 1 || process != named[0]) parts.emplace_back(processes[process.index]);
    parts.emplace_back(events[event.index]);
  }
  return parts;
}

std::vector<std::string> Party::location_names() const {
  if (has_own_names()) return names_of(automaton().locations);
  return joined_names(product_.vectors.size(), [&](std::size_t index) { return location_parts(LocationId(index)); });
}

std::vector<std::string> Party::action_names() const {
  if (has_own_names()) return automaton().actions;
  return joined_names(product_.events.size(), [&](std::size_t index) { return action_parts(ActionId(index)); });
}

}  // namespace tacert
