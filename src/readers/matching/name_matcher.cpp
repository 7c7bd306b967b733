#include "matching/name_matcher.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "matching/clues.hpp"

namespace tacert {
namespace {

/// A target that only has fewer locations, or more, has no trouble with names.
void list_unmatched_locations(const Pairing& locations, NameMatch& match) {
  NameMatch found;
  for (const Side side : both_sides) {
    for (std::size_t thing = 0; thing < locations.names(side).size(); ++thing) {
      if (locations.is_free(side, thing)) locations.list_unmatched(side, thing, found);
    }
  }
  if (found.differs_in(NameKind::location))
    match.unmatched.insert(match.unmatched.end(), found.unmatched.begin(), found.unmatched.end());
}

}  // namespace

void NameMatcher::settle(Pairing& pairing, const CluesOf& clues_of, const BySide<std::string>& owners) {
  given_.pair(pairing, owners);
  if (match_.guessing) guess_pairs(pairing, clues_of);
  pairing.list_pairs(match_);
}

Pairing NameMatcher::pair_processes(GivenNames& given) const {
  Pairing processes(NameKind::process, {parties_.source.processes, parties_.target.processes});
  given.pair(processes);
  if (match_.guessing) guess_pairs(processes, process_clues(parties_));
  return processes;
}

std::vector<std::string> NameMatcher::match_locations(const Table<LocationId, Location>& expected,
                                                      const Table<LocationId, Location>& target,
                                                      const BySide<std::string>& owners, bool of_process) {
  Pairing locations(NameKind::location, {names_of(expected), names_of(target)},
                    of_process ? owners : BySide<std::string>());
  settle(locations, location_clues(expected, target), owners);
  list_unmatched_locations(locations, match_);
  return locations.source_names_for_target();
}

void NameMatcher::match_variables(BySide<Rewritable> models) {
  CommonVariables& variables = variables_.emplace(models, given_.mention(NameKind::variable), scope_);
  given_.pair(variables.pairing());
  if (sharing_ == Sharing::own_variables && observe_.empty()) return;
  variables.pair_dotted(notes_);
  if (match_.guessing && std::ranges::any_of(observe_, [](const std::string& name) { return name != "labels"; })) {
    // Observed partners may differ in their ranges, so a clear likeness of spelling goes before an equal range.
    guess_pairs(variables.pairing(), [&, clues = variable_clues(parties_, variables)](Side side, std::size_t thing) {
      Clues own = clues(side, thing);
      own.type = variables.shape(side, thing);
      own.is_optional = true;
      return own;
    });
  }
  if (match_.guessing) guess_pairs(variables.pairing(), variable_clues(parties_, variables));
  find_observed(variables);
  if (sharing_ == Sharing::own_variables) {
    variables.pairing().list_pairs(match_);
    std::set<std::string> names;
    for (const BySide<Cell>& each : observed_.integers) names.insert({each.source.name(), each.source.variable->name});
    std::erase_if(match_.pairs, [&](const NamePair& each) {
      return each.kind == NameKind::variable && !names.contains(each.source);
    });
    return;
  }
  if (observed_.integers.empty()) variables.part_unlike_transients();
  variable_faults_ = variables.unify(match_, notes_);
  if (variable_faults_) return;
  for (BySide<Cell>& each : observed_.integers) {
    const Expr common = variables.in_source(cell(each.source));
    each.source = each.target = {common.variable(), common[0]->value};
  }
}

void NameMatcher::find_observed(CommonVariables& variables) {
  std::set<Cell> known;
  for (const std::string& name : observe_) {
    if (name == "labels") {
      observed_.labels = true;
      if (variables.pairing().find(Side::source, name) || variables.pairing().find(Side::target, name))
        notes_.emplace_back("The variable `labels` is not what --observe labels means. To observe it, give labels[0].");
      continue;
    }
    for (const BySide<Cell>& each : variables.integers_named(name)) {
      if (known.insert(each.source).second) observed_.integers.push_back(each);
    }
  }
}

void NameMatcher::match_events() {
  const BySide<Table<ActionId, bool>> live{parties_.source.live_events(), parties_.target.live_events()};
  Pairing events(NameKind::action, {parties_.source.events, parties_.target.events});
  settle(events, action_clues(parties_, events, live, true));
  list_unmatched_actions(events, live);
  parties_.target.events = events.source_names_for_target();
}

void NameMatcher::list_unmatched_actions(const Pairing& actions, const BySide<Table<ActionId, bool>>& live) {
  for (const Side side : both_sides) {
    for (const ActionId id : live[side].ids()) {
      const auto partner = actions.partner(side, id.index);
      if (live[side][id] && !partner) actions.list_unmatched(side, id.index, match_);
    }
  }
}

void NameMatcher::conclude() {
  if (sharing_ == Sharing::own_variables) {
    // Locations play no part, so their lines may have paired nothing.
    match_.forget(NameKind::location);
  } else {
    given_.require_all_used({parties_.source.network().file, parties_.target.network().file});
  }
  std::stable_sort(match_.pairs.begin(), match_.pairs.end(),
                   [](const NamePair& a, const NamePair& b) { return a.kind < b.kind; });
  if (variable_faults_) {
    std::string message =
        *variable_faults_ + "\nThe map keeps clocks and integers as they are, so both files must declare them alike.";
    if (!match_.unmatched.empty()) {
      message += fmt::format(" Only one side has these names; {}:\n  {}", match_.remedy(),
                             fmt::join(match_.unmatched_lists(), "\n  "));
    }
    throw VariablesDiffer(message, std::move(match_));
  }
}

}  // namespace tacert
