// What a guess is told of each kind of name. The place of a variable or an action is the processes that use it.

#include "guessing/guess_names.hpp"

#include <fmt/format.h>

#include <set>

#include "guessing/guess.hpp"
#include "guessing/unnamed.hpp"

namespace tacert {
namespace {

using CluesOf = std::function<Clues(Side, std::size_t)>;
using Users = std::set<std::string>;

std::string place_of(const Users& users) { return fmt::format("{}", fmt::join(users, " ")); }

std::unordered_map<Variable, Users, Hash> users_of_variables(const Party& party) {
  std::unordered_map<Variable, Users, Hash> users;
  for (const ProcessId id : party.moves.ids()) {
    const Process& process = party.network.processes[id];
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

void guess_locations(Pairing& pairing, const Surroundings& around, BySide<ProcessId> processes) {
  pair_unnamed(pairing, around.parties, processes);
  const BySide<const Process*> own{around.expected, &around.parties.target.network.processes[processes.target]};
  guess_pairs(pairing, [&](Side side, std::size_t thing) {
    const Location& location = own[side]->locations[LocationId(thing)];
    return Clues{pairing.names(side)[thing], "", fmt::format("{} {}", location.initial, !location.urgent.is_false())};
  });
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
    if (target && !pairing.namesake(Side::source, source)) pairs.push_back({source, *target});
  }
  return pairs;
}

}  // namespace tacert
