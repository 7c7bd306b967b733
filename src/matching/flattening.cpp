#include "matching/flattening.hpp"

#include <algorithm>
#include <unordered_set>

namespace tacert {
namespace {

using NameSet = std::unordered_set<std::string>;

NameSet joined_actions(const Party& party) {
  NameSet joined(party.automaton().actions.begin(), party.automaton().actions.end());
  for (const std::string& name : party.events) joined.erase(name);
  return joined;
}

/// With each process in the first of its initial locations.
std::string joined_start(const Party& party, const std::vector<ProcessId>& processes) {
  std::string joined;
  for (const ProcessId id : processes) {
    const auto& locations = party.network().processes[id].locations;
    const auto start = std::find_if(locations.begin(), locations.end(), std::mem_fn(&Location::initial));
    if (start != locations.end()) joined += (joined.empty() ? "" : "_") + start->name;
  }
  return joined;
}

}  // namespace

std::optional<std::vector<ProcessId>> flattened_processes(const BySide<Party>& parties, Side side,
                                                          const GivenNames& given) {
  const Party& ours = parties[side];
  const Party& theirs = parties[other(side)];
  if (ours.is_lone() || theirs.movers().size() > 1) return std::nullopt;

  NameSet starts;
  NameSet copied_starts;
  NameSet events;
  for (const Process& process : theirs.network().processes) {
    for (const Location& each : process.locations) {
      if (!each.initial || given.mention(NameKind::location, other(side), each.name)) continue;
      starts.insert(each.name);
      copied_starts.insert(each.name.substr(0, each.name.rfind('_')));  // a conversion may start in NAME_u
    }
    for (const Edge& each : process.edges) events.insert(theirs.events[each.action.index]);
  }
  for (const std::vector<std::string>& own : ours.locations) {
    for (const std::string& name : own) {
      starts.erase(name);
      copied_starts.erase(name);
    }
  }
  for (const NameSet* names : {&starts, &copied_starts}) {
    for (const std::vector<ProcessId>& processes : {ours.named, ours.movers()}) {
      if (processes.size() > 1 && names->contains(joined_start(ours, processes))) return processes;
    }
  }
  const NameSet joined = joined_actions(ours);
  const auto is_joined = [&](const std::string& name) {
    return joined.contains(name) && !given.mention(NameKind::action, other(side), name);
  };
  return std::any_of(events.begin(), events.end(), is_joined) ? std::optional(ours.named) : std::nullopt;
}

}  // namespace tacert
