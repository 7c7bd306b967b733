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

/// With each process in the first of its initial locations, by the names that `given` has for them on the other side.
std::string joined_start(const Party& party, const std::vector<ProcessId>& processes, Side side,
                         const GivenNames& given) {
  std::string joined;
  for (const ProcessId id : processes) {
    const auto& locations = party.network().processes[id].locations;
    const auto start = std::find_if(locations.begin(), locations.end(), std::mem_fn(&Location::initial));
    if (start == locations.end()) continue;
    joined += joined.empty() ? "" : "_";
    joined += given.location_across(side, party.own_name(id), start->name);
  }
  return joined;
}

/// The process that may be the product of `side`. Any others must be idle, and have no partner.
std::optional<ProcessId> candidate(const BySide<Party>& parties, Side side, const GivenNames& given) {
  const Party& theirs = parties[other(side)];
  const std::vector<ProcessId> movers = theirs.movers();
  if (movers.size() > 1) return std::nullopt;
  const ProcessId flat = movers.empty() ? theirs.named[0] : movers[0];
  const NameSet names(parties[side].processes.begin(), parties[side].processes.end());
  const auto is_shared = [&](ProcessId id) {
    const std::string name = theirs.own_name(id);
    return id != flat && (names.contains(name) || given.mention(NameKind::process, other(side), name));
  };
  return std::any_of(theirs.named.begin(), theirs.named.end(), is_shared) ? std::nullopt : std::optional(flat);
}

/// Then `flat` may be just one of our processes, whatever its own start is called.
bool has_a_start_of(const Party& ours, const Process& flat, Side side, const GivenNames& given) {
  const std::vector<std::string> names = names_of(flat.locations);
  const NameSet theirs(names.begin(), names.end());
  return std::any_of(ours.named.begin(), ours.named.end(),
                     [&](ProcessId id) { return theirs.contains(joined_start(ours, {id}, side, given)); });
}

}  // namespace

std::optional<std::vector<ProcessId>> flattened_processes(const BySide<Party>& parties, Side side,
                                                          const GivenNames& given) {
  const Party& ours = parties[side];
  const Party& theirs = parties[other(side)];
  const std::optional<ProcessId> id = ours.is_lone() ? std::nullopt : candidate(parties, side, given);
  if (!id) return std::nullopt;
  const Process& flat = theirs.network().processes[*id];

  NameSet starts;
  NameSet copied_starts;
  const bool starts_tell = !has_a_start_of(ours, flat, side, given);
  for (const Location& each : flat.locations) {
    if (!starts_tell || !each.initial || given.mention(NameKind::location, other(side), each.name)) continue;
    starts.insert(each.name);
    copied_starts.insert(each.name.substr(0, each.name.rfind('_')));  // a conversion may start in NAME_u
  }
  const GivenNames none(nullptr);
  for (const NameSet* names : {&starts, &copied_starts}) {
    for (const GivenNames* lines : {&given, &none}) {
      for (const std::vector<ProcessId>& processes : {ours.named, ours.movers()}) {
        if (processes.size() > 1 && names->contains(joined_start(ours, processes, side, *lines))) return processes;
      }
    }
  }
  const NameSet joined = joined_actions(ours);
  const auto is_joined = [&](const Edge& edge) {
    const std::string& name = theirs.events[edge.action.index];
    return joined.contains(name) && !given.mention(NameKind::action, other(side), name);
  };
  return std::any_of(flat.edges.begin(), flat.edges.end(), is_joined) ? std::optional(ours.named) : std::nullopt;
}

}  // namespace tacert
