// What a guess is told of each kind of name. The place of a variable or an action is the processes that use it.

#include "guessing/guess_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "guessing/guess.hpp"
#include "loading/uppaal_extras.hpp"
#include "model/budget.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

using Users = std::set<std::string>;

std::string place_of(const Users& users) { return fmt::format("{}", fmt::join(users, " ")); }

std::unordered_map<Variable, Users, Hash> users_of_variables(const Party& party) {
  std::unordered_map<Variable, Users, Hash> users;
  for (const ProcessId id : party.moves.ids()) {
    const Process& process = party.network.processes[id];
    VariableSet used;
    for (const Location& each : process.locations) {
      used.merge(variables_read(each.invariant));
      for (const auto& [clock, value] : each.rates)
        used.merge(variables_read(comparison(clock, Relation::equal, value)));
    }
    for (const Edge& each : process.edges) {
      used.merge(variables_read(each.guard));
      used.merge(variables_used(each.update));
    }
    for (const Variable variable : used) users[variable].insert(party.processes[id.index]);
  }
  return users;
}

/// Tools put a process's name before those of its variables. This is `name` with the common name of the process
/// there, or with none if each side has one process.
std::string with_common_prefix(const std::string& name, const Party& party, bool both_lone) {
  std::size_t length = 0;
  std::string common;
  for (const ProcessId id : party.moves.ids()) {
    const std::string own = party.own_name(id);
    if (own.size() < length || !(name.starts_with(own + "_") || name.starts_with(own + "."))) continue;
    length = own.size();
    common = both_lone ? "" : party.processes[id.index];
  }
  return common + name.substr(length);
}

CluesOf process_clues(const BySide<Party>& parties) {
  return [&](Side side, std::size_t thing) {
    const Party& party = parties[side];
    const std::vector<std::string>& locations = party.locations[ProcessId(thing)];
    return Clues{party.spelling(NameKind::process, party.processes[thing]), "",
                 place_of({locations.begin(), locations.end()}), !party.moves[ProcessId(thing)]};
  };
}

CluesOf variable_clues(const BySide<Party>& parties, CommonVariables& variables) {
  using UsersOf = std::optional<std::unordered_map<Variable, Users, Hash>>;
  const bool both_lone = parties.source.movers().size() < 2 && parties.target.movers().size() < 2;
  return [&, both_lone, users = BySide<UsersOf>()](Side side, std::size_t thing) mutable {
    const Party& party = parties[side];
    UsersOf& known = users[side];
    if (!known) known = !party.network.is_lone() ? users_of_variables(party) : UsersOf::value_type();
    const Variable variable = variables.variable(side, thing);
    const std::string spelling = party.spelling(NameKind::variable, variables.pairing().names(side)[thing]);
    return Clues{with_common_prefix(spelling, party, both_lone), variables.type(side, thing),
                 place_of((*known)[variable]), variables.has_one_value(side, variable)};
  };
}

CluesOf action_clues(const BySide<Party>& parties) {
  const bool of_networks = !parties.source.network.is_lone();
  BySide<Table<ActionId, Users>> users;
  for (const Side side : both_sides) {
    users[side].resize(parties[side].live.size());
    if (!of_networks) continue;
    for (const ProcessId id : parties[side].moves.ids()) {
      for (const Edge& edge : parties[side].network.processes[id].edges)
        users[side][edge.action].insert(parties[side].processes[id.index]);
    }
  }
  return [&, users = std::move(users), of_networks](Side side, std::size_t thing) {
    const Party& party = parties[side];
    const std::string spelling = party.spelling(NameKind::action, party.events[thing]);
    const ActionId id(thing);
    return Clues{of_networks ? with_common_prefix(spelling, party, false) : spelling, "", place_of(users[side][id]),
                 !party.live[id], !party.live[id] && users[side][id].empty()};
  };
}

void guess_variables(Pairing& pairing, const Surroundings& around) {
  const CluesOf clues = variable_clues(around.parties, *around.variables);
  if (around.observes_integers) {
    // Observed partners may differ in their ranges, so a clear likeness of spelling goes before an equal range.
    guess_pairs(pairing, [&](Side side, std::size_t thing) {
      Clues own = clues(side, thing);
      own.type = around.variables->shape(side, thing);
      own.is_optional = true;
      return own;
    });
  }
  guess_pairs(pairing, clues);
}

/// Pairs the locations that UPPAAL's XML leaves unnamed, whose ids change when a file is saved. It goes by their place
/// in the graph, and where that does not tell, by their place in the drawing. The partner may have a name.
class Placer {
 public:
  Placer(Pairing& pairing, const BySide<Party>& parties, BySide<ProcessId> processes)
      : pairing_(pairing),
        networks_{&parties.source.network, &parties.target.network},
        processes_{&networks_.source->processes[processes.source], &networks_.target->processes[processes.target]} {}

  void run() {
    bool is_any_unnamed = false;
    for (const Side side : both_sides) {
      for (const LocationId id : processes_[side]->locations.ids()) {
        const auto twin = pairing_.namesake(side, id.index);
        const bool has_id_only = twin && is_unnamed(side, id) && is_unnamed(other(side), LocationId(*twin));
        if (pairing_.partner(side, id.index) && !has_id_only) continue;
        open_[side].insert(id);
        is_any_unnamed |= is_unnamed(side, id);
      }
    }
    if (!is_any_unnamed) return;
    for (const Side side : both_sides) {
      for (const LocationId id : open_[side]) pairing_.unpair(side, id.index);
    }
    // Each pair tells more of its neighbours, so the strongest clue is tried again after any has paired something.
    while (pair_by(&Placer::edges) || pair_by(&Placer::drawn_at) || pair_by(&Placer::some_edges) ||
           pair_by(&Placer::xml_id))
      Budget::poll(processes_.source->edges.size());
    // What is left has no place of its own, and goes by the order of the file, or by its spelling if it has a name.
    for (const Side side : both_sides) std::erase_if(open_[side], [&](LocationId id) { return !is_unnamed(side, id); });
    if (open_.source.size() != open_.target.size()) return;
    for (auto theirs = open_.target.begin(); const LocationId ours : open_.source)
      pairing_.pair(ours.index, theirs++->index, Pairing::Cause::guess);
  }

 private:
  using Clue = std::string (Placer::*)(Side, LocationId) const;

  const Origin& origin(Side side, LocationId id) const {
    return networks_[side]->origins[processes_[side]->locations[id].origin];
  }

  /// The source's names may go on with those of the copies that a conversion makes.
  bool is_unnamed(Side side, LocationId id) const {
    return processes_[side]->locations.has(id) && origin(side, id).is_unnamed;
  }

  /// The partner's number in the source, if there is one.
  std::string known_as(Side side, LocationId id) const {
    const auto partner = pairing_.partner(side, id.index);
    return partner ? std::to_string(side == Side::source ? id.index : *partner) : "?";
  }

  std::string neighbours(Side side, LocationId id, bool with_events) const {
    std::set<std::string> ends;
    for (const Edge& edge : processes_[side]->edges) {
      if (edge.source != id && edge.target != id) continue;
      const std::string event = with_events ? networks_[side]->actions[edge.action] : "";
      if (edge.source == id) ends.insert(event + ">" + known_as(side, edge.target));
      if (edge.target == id) ends.insert(event + "<" + known_as(side, edge.source));
    }
    return fmt::format("{} {}", processes_[side]->locations[id].initial, fmt::join(ends, " "));
  }
  std::string edges(Side side, LocationId id) const { return neighbours(side, id, true); }
  std::string some_edges(Side side, LocationId id) const { return neighbours(side, id, false); }

  std::string drawn_at(Side side, LocationId id) const {
    const std::vector<Spot>& spots = origin(side, id).spots;
    return spots.empty() ? name_of(side) : fmt::format("{} {}", spots[0].x, spots[0].y);
  }

  /// It tells only if the file has kept its ids.
  std::string xml_id(Side side, LocationId id) const {
    const auto has_namesake = [&](LocationId own) {
      const auto found = pairing_.find(other(side), pairing_.names(side)[own.index]);
      return !is_unnamed(side, own) || (found && open_[other(side)].contains(LocationId(*found)));
    };
    return std::ranges::all_of(open_[side], has_namesake) ? pairing_.names(side)[id.index] : name_of(side);
  }

  /// Those that are alone on each side with their clue.
  bool pair_by(Clue clue) {
    std::map<std::string, BySide<std::vector<LocationId>>> groups;
    for (const Side side : both_sides) {
      for (const LocationId id : open_[side]) groups[(this->*clue)(side, id)][side].push_back(id);
    }
    std::erase_if(groups, [&](const auto& each) {
      const auto& [ours, theirs] = each.second;
      return ours.size() != 1 || theirs.size() != 1 ||
             !(is_unnamed(Side::source, ours[0]) || is_unnamed(Side::target, theirs[0]));
    });
    for (const auto& [key, group] : groups) {
      pairing_.pair(group.source[0].index, group.target[0].index, Pairing::Cause::guess);
      for (const Side side : both_sides) open_[side].erase(group[side][0]);
    }
    return !groups.empty();
  }

  Pairing& pairing_;
  BySide<const Network*> networks_;
  BySide<const Process*> processes_;
  BySide<std::set<LocationId>> open_;
};

void guess_locations(Pairing& pairing, const Surroundings& around, BySide<ProcessId> processes) {
  Placer(pairing, around.parties, processes).run();
  const BySide<const Process*> own{around.expected, &around.parties.target.network.processes[processes.target]};
  guess_pairs(pairing, [&](Side side, std::size_t thing) {
    const Location& location = own[side]->locations[LocationId(thing)];
    return Clues{pairing.names(side)[thing], "", fmt::format("{} {}", location.initial, !location.urgent.is_false())};
  });
}

/// Between UPPAAL files, to drop a channel or to use another one that both declare is an edit, and no renaming.
bool is_edit_of_channel(const Pairing& actions, BySide<std::size_t> two, const BySide<Party>& parties) {
  BySide<std::string> channels;
  for (const Side side : both_sides) {
    const Network& network = parties[side].network;
    if (network.format != ModelFormat::uppaal) return false;
    const std::string& action = actions.names(side)[two[side]];
    const auto end = network.channel_ends.find(action);
    if (end != network.channel_ends.end()) {
      channels[side] = end->second.channel;
    } else if (action != "tau") {
      return false;
    }
  }
  if (channels.source.empty() || channels.target.empty()) return channels.source != channels.target;
  return are_distinct_channels(parties.source.network, channels.source, parties.target.network, channels.target);
}

}  // namespace

std::vector<BySide<std::size_t>> guess_names(Pairing pairing, const Surroundings& around) {
  const NameKind kind = pairing.kind();
  if (kind == NameKind::process) {
    guess_pairs(pairing, process_clues(around.parties));
  } else if (kind == NameKind::variable) {
    guess_variables(pairing, around);
  } else if (!around.processes) {
    guess_pairs(pairing, action_clues(around.parties));
  } else if (kind == NameKind::location) {
    guess_locations(pairing, around, *around.processes);
  } else {  // the events of one process can do without partners of their own
    guess_pairs(pairing, [&](Side side, std::size_t thing) {
      return Clues{.spelling = around.parties[side].spelling(kind, pairing.names(side)[thing]), .is_optional = true};
    });
  }
  std::vector<BySide<std::size_t>> pairs;
  for (std::size_t source = 0; source < pairing.names(Side::source).size(); ++source) {
    const auto target = pairing.partner(Side::source, source);
    if (!target || pairing.namesake(Side::source, source)) continue;
    if (kind != NameKind::action || !is_edit_of_channel(pairing, {source, *target}, around.parties))
      pairs.push_back({source, *target});
  }
  return pairs;
}

GivenNaming::GivenNaming(std::optional<SourceText> map_text, bool guesses, Visibility seen)
    : Naming{nullptr, guesses ? Guess(guess_names) : Guess(), std::move(seen)}, text_(std::move(map_text)) {
  if (text_) map = &file_.emplace(*text_);
}

}  // namespace tacert
