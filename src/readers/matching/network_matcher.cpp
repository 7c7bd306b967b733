#include "matching/network_matcher.hpp"

#include <algorithm>

#include "model/claim.hpp"

namespace tacert {

NetworkMatcher::NetworkMatcher(const Network& source, const Network& target, const Naming& naming)
    : NameMatcher({Party(source), Party(target)}, naming) {
  const Pairing processes = pair_processes(given_);
  for (const Side side : both_sides) {
    for (const ProcessId id : parties_[side].named) {
      const auto partner = processes.partner(side, id.index);
      if (!partner) processes.list_unmatched(side, id.index, match_);
      if (partner && side == Side::source) partners_.emplace_back(*partner);
    }
  }
  if (!match_.unmatched.empty()) return;
  is_whole_ = true;
  processes.list_pairs(match_);
  parties_.target.processes = processes.source_names_for_target();
  if (!std::is_sorted(partners_.begin(), partners_.end())) notes_.emplace_back(note_on_order);
  networks_ = {source, target};
  match_variables({{&networks_.source, networks_.source.processes}, {&networks_.target, networks_.target.processes}});
  match_events();
}

Process NetworkMatcher::counterpart(ProcessId process, const Process& expected) {
  const ProcessId partner = partners_[process];
  Process named{networks_.target.processes[partner].locations, {}};
  const BySide<std::string> owners{networks_.source.process_names[process], networks_.target.process_names[partner]};
  set_names(named.locations, match_locations(expected.locations, named.locations, owners, true));
  return named;
}

/// The syncs keep the order of their updates.
void NetworkMatcher::put_target_in_order() {
  Network& target = networks_.target;
  Table<ProcessId, Process> processes = std::exchange(target.processes, {});
  Table<ProcessId, std::string> names = std::exchange(target.process_names, {});
  Table<ProcessId, ProcessId> places(partners_.size());
  for (const ProcessId partner : partners_) {
    places[partner] = target.processes.add(std::move(processes[partner]));
    target.process_names.push_back(std::move(names[partner]));
  }
  for (Sync& sync : target.syncs) {
    for (Sync::Participant& each : sync.participants) each.process = places[each.process];
  }
  for (Origin& origin : target.origins) {
    for (Origin::Part& part : origin.parts) part.process = places[part.process];
  }
}

Matched NetworkMatcher::finish() {
  conclude();
  put_target_in_order();
  Network& target = networks_.target;
  auto ends = std::exchange(target.channel_ends, {});
  for (const ActionId id : target.actions.ids()) {
    const std::string& name = parties_.target.events[id.index];
    if (auto end = ends.extract(target.actions[id])) target.channel_ends.emplace(name, std::move(end.mapped()));
    target.actions[id] = name;
  }
  target = align(std::move(target), networks_.source);
  return {std::move(networks_), std::move(match_), std::move(notes_), std::move(observed_)};
}

}  // namespace tacert
