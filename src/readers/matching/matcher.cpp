#include "matching/matcher.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "matching/clues.hpp"
#include "matching/flattening.hpp"
#include "model/claim.hpp"

namespace tacert {
namespace {

Table<ActionId, bool> live_actions(const Automaton& automaton) {
  Table<ActionId, bool> live(automaton.actions.size());
  for (const Edge& edge : automaton.edges) live[edge.action] = live[edge.action] || !edge.guard.is_false();
  return live;
}

}  // namespace

Matcher::Matcher(const Network& source, const Network& target, const Naming& naming, const Loading& loading,
                 Sharing sharing)
    : NameMatcher({{source, loading}, {target, loading}}, naming, sharing) {
  match_processes(loading);
  const auto whole = [](Automaton& automaton) {
    return Rewritable{&automaton, {static_cast<Process*>(&automaton), 1}};
  };
  match_variables({whole(parties_.source.automaton()), whole(parties_.target.automaton())});
  if (are_networks_) match_events();
  match_actions();
  share_location_names();
}

void Matcher::match_processes(const Loading& loading) {
  const BySide<std::optional<std::vector<ProcessId>>> flattened{flattened_processes(parties_, Side::source, given_),
                                                                flattened_processes(parties_, Side::target, given_)};
  are_networks_ = !flattened.source && !flattened.target && match_as_networks();
  if (are_networks_) return;
  for (const Side side : both_sides) {
    Party& party = parties_[side];
    if (party.is_lone()) continue;
    name_only(side, flattened[side].value_or(needed_processes(side)));
    if (party.named.size() > 1) continue;
    // On all states, further locations would be further states, which the network does not have against any other.
    if (scope_ == Scope::reachable && parties_[other(side)].is_lone()) party.add_all_locations(loading);
    party.add_all_actions();
  }
  if (parties_.source.named.size() > 1 || parties_.target.named.size() > 1)
    return rename_for_product(parties_.source.named.size() > 1 ? Side::source : Side::target);
  // The one process of each side needs no line, but may have one.
  const auto name = [&](Side side) { return std::vector{parties_[side].own_name(parties_[side].named[0])}; };
  Pairing processes(NameKind::process, {name(Side::source), name(Side::target)});
  given_.pair(processes);
  processes.list_pairs(match_);
}

/// Changes nothing unless each side has several processes that move or have a partner.
bool Matcher::match_as_networks() {
  if (parties_.source.is_lone() || parties_.target.is_lone()) return false;
  GivenNames given = given_;
  const Pairing processes = pair_processes(given);
  BySide<std::vector<ProcessId>> kept{parties_.source.named, parties_.target.named};
  for (const Side side : both_sides) {
    std::erase_if(kept[side],
                  [&](ProcessId id) { return parties_[side].never_moves(id) && !processes.partner(side, id.index); });
    if (kept[side].size() < 2) return false;
  }

  given_ = std::move(given);
  processes.list_pairs(match_);
  for (const Side side : both_sides) name_only(side, std::move(kept[side]));
  parties_.target.processes = processes.source_names_for_target();
  follow_source_order(processes);
  for (const Side side : both_sides) {
    for (const ProcessId id : parties_[side].named) {
      const auto partner = processes.partner(side, id.index);
      if (!partner) processes.list_unmatched(side, id.index, match_);
      if (partner && side == Side::source) partners_.push_back({id, ProcessId(*partner)});
    }
  }
  for (const auto& [source, target] : partners_) match_own_locations(source, target);
  if (has_unmatched_process()) {
    notes_.emplace_back(
        "A process that moves has no partner, so locations and actions are matched by the names of the two products.");
  }
  return true;
}

/// Those that move, that a line of the map names, or that the other side has too. If there are none, one stands for
/// all.
std::vector<ProcessId> Matcher::needed_processes(Side side) const {
  const Party& party = parties_[side];
  const std::vector<std::string>& theirs = parties_[other(side)].processes;
  std::vector<ProcessId> needed = party.named;
  std::erase_if(needed, [&](ProcessId id) {
    const std::string name = party.own_name(id);
    return party.never_moves(id) && !given_.mention(NameKind::process, side, name) &&
           std::count(theirs.begin(), theirs.end(), name) == 0;
  });
  return needed.empty() ? std::vector{party.named[0]} : needed;
}

void Matcher::name_only(Side side, std::vector<ProcessId> kept) {
  Party& party = parties_[side];
  std::vector<std::string> left_out;
  for (const ProcessId id : party.named) {
    if (!std::binary_search(kept.begin(), kept.end(), id)) left_out.push_back(party.own_name(id));
  }
  party.named = std::move(kept);
  if (left_out.empty()) return;
  notes_.push_back(
      fmt::format("Processes that only the {} has, and that never move, are left out of the names: {}. What they block "
                  "stays blocked.",
                  name_of(side), fmt::join(left_out, ", ")));
}

/// A process without a partner keeps its place.
void Matcher::follow_source_order(const Pairing& processes) {
  const auto partner = [&](ProcessId id) { return processes.partner(Side::target, id.index); };
  std::vector<ProcessId>& named = parties_.target.named;
  std::vector<ProcessId> paired = named;
  std::erase_if(paired, std::not_fn(partner));
  std::sort(paired.begin(), paired.end(), [&](ProcessId a, ProcessId b) { return partner(a) < partner(b); });
  if (std::is_sorted(paired.begin(), paired.end())) return;
  auto next = paired.begin();
  for (ProcessId& id : named) {
    if (partner(id)) id = *next++;
  }
  notes_.emplace_back(note_on_order);
}

void Matcher::match_own_locations(ProcessId source, ProcessId target) {
  const Network& ours = parties_.source.network();
  const Network& theirs = parties_.target.network();
  parties_.target.locations[target] =
      match_locations(ours.processes[source].locations, theirs.processes[target].locations,
                      {ours.process_names[source], theirs.process_names[target]}, true);
}

void Matcher::rename_for_product(Side side) {
  Party& party = parties_[side];
  const BySide<std::vector<std::string>> actions{automaton(Side::source).actions, automaton(Side::target).actions};
  const BySide<std::vector<std::string>> locations{names_of(automaton(Side::source).locations),
                                                   names_of(automaton(Side::target).locations)};
  given_.rename(NameKind::process, side, party.processes, actions, match_);
  given_.rename(NameKind::action, side, party.events, actions, match_);
  for (const ProcessId id : party.named) {
    BySide<std::string> owners;
    owners[side] = party.own_name(id);
    owners[other(side)] = party.processes[id.index];
    given_.rename(NameKind::location, side, party.locations[id], locations, match_, owners);
  }
}

bool Matcher::has_unmatched_process() const {
  const auto is_process = [](const UnmatchedName& each) { return each.kind == NameKind::process; };
  return std::any_of(match_.unmatched.begin(), match_.unmatched.end(), is_process);
}

/// Partners must take part alike, and only a step of a process without one can have been merged.
bool Matcher::can_meet(BySide<ActionId> actions) const {
  std::size_t taking_part = 0;
  for (const BySide<ProcessId>& partners : partners_) {
    const auto acts = [&](Side side) { return parties_[side].takes_part(partners[side], actions[side]); };
    if (acts(Side::source) != acts(Side::target)) return false;
    if (acts(Side::source)) ++taking_part;
  }
  const NameParts ours = parties_.source.action_parts(actions.source);
  const NameParts theirs = parties_.target.action_parts(actions.target);
  return ours == theirs || std::max(ours.size(), theirs.size()) > 2 * taking_part;  // a process and its event
}

/// A process that others are merged into has other locations than its partner, but one that both have must meet itself.
bool Matcher::can_meet(BySide<LocationId> locations) const {
  return std::all_of(partners_.begin(), partners_.end(), [&](BySide<ProcessId> partners) {
    const auto place = [&](Side side) -> const std::string& {
      return parties_[side].location_of(partners[side], locations[side]);
    };
    const auto is_shared = [&](Side side) {
      const std::vector<std::string>& theirs = parties_[other(side)].locations[partners[other(side)]];
      return std::find(theirs.begin(), theirs.end(), place(side)) != theirs.end();
    };
    return place(Side::source) == place(Side::target) || (!is_shared(Side::source) && !is_shared(Side::target));
  });
}

/// Equal names are not enough between two networks: `P_x` with `go` and `P` with `x_go` are both `P_x_go`. But where
/// a process has no partner, the other side may have merged it into one, and only the names can tell. The
/// processes that have partners must agree even then.
template <class Thing>
void Matcher::pair_joined(Pairing& pairing, NameParts (Party::*parts_of)(Thing) const) const {
  if (has_unmatched_process()) {
    for (std::size_t source = 0; source < pairing.names(Side::source).size(); ++source) {
      const auto target = pairing.find(Side::target, pairing.names(Side::source)[source]);
      if (target && can_meet(BySide<Thing>{Thing(source), Thing(*target)}))
        pairing.pair(source, *target, Pairing::Cause::namesake);
    }
    return;
  }
  const auto key = [&](Side side, std::size_t thing) {
    return fmt::to_string(fmt::join((parties_[side].*parts_of)(Thing(thing)), " "));
  };
  std::unordered_map<std::string, std::size_t> sources;
  for (std::size_t source = 0; source < pairing.names(Side::source).size(); ++source)
    sources.emplace(key(Side::source, source), source);
  for (std::size_t target = 0; target < pairing.names(Side::target).size(); ++target) {
    if (const auto found = sources.extract(key(Side::target, target)))
      pairing.pair(found.mapped(), target, Pairing::Cause::namesake);
  }
}

void Matcher::match_actions() {
  const Automaton& source = automaton(Side::source);
  Automaton& target = parties_.target.automaton();
  Pairing actions(NameKind::action, {parties_.source.action_names(), parties_.target.action_names()});
  if (are_networks_) {
    pair_joined(actions, &Party::action_parts);
  } else {
    const BySide<Table<ActionId, bool>> live{live_actions(source), live_actions(target)};
    settle(actions, action_clues(parties_, actions, live, false));
    list_unmatched_actions(actions, live);
  }
  // The source keeps its own names, and the target's actions take those of their partners.
  Pairing own(NameKind::action, {source.actions, actions.names(Side::target)});
  for (const ActionId id : source.actions.ids()) {
    if (const auto partner = actions.partner(Side::source, id.index))
      own.pair(id.index, *partner, Pairing::Cause::namesake);
  }
  const std::vector<std::string> names = own.source_names_for_target();
  target.actions.assign(names.begin(), names.end());
}

void Matcher::share_location_names() {
  BySide<std::vector<std::string>> names{parties_.source.location_names(), parties_.target.location_names()};
  if (are_networks_) {
    Pairing locations(NameKind::location, names);
    pair_joined(locations, &Party::location_parts);
    names.target = locations.source_names_for_target();
  }
  for (const Side side : both_sides) {
    auto& locations = parties_[side].automaton().locations;
    own_location_names_[side] = names_of(locations);
    set_names(locations, std::move(names[side]));
  }
}

void Matcher::pair_locations(const Automaton& expected) {
  if (are_networks_) return;
  auto& locations = parties_.target.automaton().locations;
  BySide<std::string> owners;
  for (const Side side : both_sides) {
    const Party& party = parties_[side];
    if (party.named.size() == 1) owners[side] = party.own_name(party.named[0]);
  }
  set_names(locations, match_locations(expected.locations, locations, owners, false));
}

Matched Matcher::finish() {
  conclude();
  for (const Side side : both_sides)
    set_names(parties_[side].automaton().locations, std::move(own_location_names_[side]));
  Network source = as_network(std::move(parties_.source.automaton()));
  const auto aligned = sharing_ == Sharing::own_variables ? align_actions : align;
  Network target = aligned(as_network(std::move(parties_.target.automaton())), source);
  return {{std::move(source), std::move(target)}, std::move(match_), std::move(notes_), std::move(observed_)};
}

}  // namespace tacert
