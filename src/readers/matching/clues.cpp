#include "matching/clues.hpp"

#include <fmt/format.h>

#include <set>

namespace tacert {
namespace {

using Users = std::set<std::string>;

std::string place_of(const Users& users) { return fmt::format("{}", fmt::join(users, " ")); }

std::unordered_map<Variable, Users, Hash> users_of_variables(const Party& party) {
  std::unordered_map<Variable, Users, Hash> users;
  for (const ProcessId id : party.named) {
    const Process& process = party.network().processes[id];
    VariableSet used;
    for (const Location& each : process.locations) used.merge(variables_read(each.invariant));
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
  for (const ProcessId id : party.named) {
    const std::string own = party.own_name(id);
    if (own.size() < length || !(name.starts_with(own + "_") || name.starts_with(own + "."))) continue;
    length = own.size();
    common = both_lone ? "" : party.processes[id.index];
  }
  return common + name.substr(length);
}

}  // namespace

CluesOf process_clues(const BySide<Party>& parties) {
  return [&](Side side, std::size_t thing) {
    const Party& party = parties[side];
    const std::vector<std::string>& locations = party.locations[ProcessId(thing)];
    return Clues{party.spelling(NameKind::process, party.processes[thing]), "",
                 place_of({locations.begin(), locations.end()}), party.never_moves(ProcessId(thing))};
  };
}

CluesOf variable_clues(const BySide<Party>& parties, CommonVariables& variables) {
  using UsersOf = std::optional<std::unordered_map<Variable, Users, Hash>>;
  return [&, users = BySide<UsersOf>()](Side side, std::size_t thing) mutable {
    const Party& party = parties[side];
    UsersOf& known = users[side];
    if (!known) known = party.named.size() > 1 ? users_of_variables(party) : UsersOf::value_type();
    const Variable variable = variables.variable(side, thing);
    const std::string spelling = party.spelling(NameKind::variable, variables.pairing().names(side)[thing]);
    const bool both_lone = parties.source.named.size() == 1 && parties.target.named.size() == 1;
    return Clues{with_common_prefix(spelling, party, both_lone), variables.type(side, thing),
                 place_of((*known)[variable]), variables.has_one_value(side, variable)};
  };
}

CluesOf action_clues(const BySide<Party>& parties, const Pairing& actions, const BySide<Table<ActionId, bool>>& live,
                     bool of_networks) {
  BySide<Table<ActionId, Users>> users;
  for (const Side side : both_sides) {
    users[side].resize(live[side].size());
    if (!of_networks) continue;
    for (const ProcessId id : parties[side].named) {
      for (const Edge& edge : parties[side].network().processes[id].edges)
        users[side][edge.action].insert(parties[side].processes[id.index]);
    }
  }
  return [&, users = std::move(users), of_networks](Side side, std::size_t thing) {
    const Party& party = parties[side];
    const std::string spelling = party.spelling(NameKind::action, actions.names(side)[thing]);
    const ActionId id(thing);
    return Clues{of_networks ? with_common_prefix(spelling, party, false) : spelling, "", place_of(users[side][id]),
                 !live[side][id], !live[side][id] && users[side][id].empty()};
  };
}

CluesOf location_clues(const Table<LocationId, Location>& source, const Table<LocationId, Location>& target) {
  return [&](Side side, std::size_t thing) {
    const Location& own = (side == Side::source ? source : target)[LocationId(thing)];
    return Clues{own.name, "", fmt::format("{} {}", own.initial, !own.urgent.is_false())};
  };
}

}  // namespace tacert
