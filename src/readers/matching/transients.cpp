#include "matching/transients.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/footprint.hpp"
#include "terms/liveness.hpp"
#include "terms/names.hpp"
#include "terms/substitution.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// On either side.
VariableSet marked_transient(const Claim& claim) {
  VariableSet marked;
  for (const Side side : both_sides) {
    for (const Declaration& each : claim.network(side).variables.declarations()) {
      if (each.transient) marked.insert(each.variable);
    }
  }
  return marked;
}

/// Without `with_syncs`, each edge must write them itself.
VariableSet transient_in_both(const Claim& claim, VariableSet integers, bool with_syncs) {
  for (const Side side : both_sides) {
    NetworkView view(claim.network(side));
    if (!with_syncs) view.syncs = {};
    integers = transient_among(view, std::move(integers));
  }
  return integers;
}

template <class Change>
void change_both(Claim& claim, const Change& change) {
  BySide<Network> networks{*claim.source, *claim.target};
  for (const Side side : both_sides) change(networks[side]);
  claim.source = std::make_shared<const Network>(std::move(networks.source));
  claim.target = std::make_shared<const Network>(std::move(networks.target));
}

/// A certificate does not store the range of a local, so the assignments must test it.
Update with_range_tests(Update update, const std::unordered_map<Variable, Interval, Hash>& ranges) {
  std::vector<Update> parts;
  for (const Update part : update->parts) parts.push_back(with_range_tests(part, ranges));
  if (update->kind == Statement::sequence) return sequence(parts);
  if (update->kind == Statement::branch) return branch(update->value, parts[0], parts[1]);
  if (update->kind == Statement::loop) return loop(update->value, parts[0]);
  const auto range = ranges.find(update->target.variable());
  return range == ranges.end() ? update : assign(update->target, within(update->value, range->second));
}

Update with_locals_for(Update update, const VariableSet& integers) {
  FreshNames names;
  std::set<Cell> moved;  // in the order of the names
  for (const Variable used : variables_used(update)) {
    if (integers.contains(used)) {
      moved.insert({used});
    } else {
      names.reserve(used->name);
    }
  }
  if (moved.empty()) return update;
  Substitution substitution;
  std::unordered_map<Variable, Interval, Hash> ranges;
  std::vector<Update> parts;
  for (const Cell& each : moved) {
    const Variable global = each.variable;
    const Variable local =
        Variable::local(names.take(dotless(global->name).name), global->size, {global->min, global->max});
    substitution.rename(global, local);
    ranges.emplace(local, Interval{global->min, global->max});
    parts.push_back(declare(local));
  }
  parts.push_back(with_range_tests(substitution(update), ranges));
  return sequence(parts);
}

void reset_at_ends_of_steps(Claim& claim) {
  const VariableSet passed = marked_transient(claim);
  if (passed.empty()) return;
  // The same on both sides, so that equal edges stay equal.
  std::map<std::pair<ProcessId, ActionId>, std::set<Cell>> dirty;
  for (const Side side : both_sides) {
    for (const ProcessId id : claim.processes()) {
      for (const Edge& edge : claim.process(side, id).edges) {
        Footprint written;
        written.add_written(edge.update);
        std::set<Cell>& cells = dirty[{id, edge.action}];
        std::ranges::copy_if(written.cells(), std::inserter(cells, cells.end()),
                             [&](Cell each) { return passed.contains(each.variable); });
      }
    }
  }
  std::set<std::pair<ProcessId, ActionId>> followed;
  for (const Side side : both_sides) {
    for (const Sync& sync : claim.network(side).syncs) {
      std::set<Cell>& last = dirty[{sync.participants.back().process, sync.participants.back().action}];
      for (const Sync::Participant& each : std::span(sync.participants).first(sync.participants.size() - 1)) {
        const std::set<Cell>& cells = dirty[*followed.emplace(each.process, each.action).first];
        last.insert(cells.begin(), cells.end());
      }
    }
  }
  change_both(claim, [&](Network& network) {
    for (const ProcessId id : network.processes.ids()) {
      for (Edge& edge : network.processes[id].edges) {
        if (followed.contains({id, edge.action})) continue;
        std::vector<Update> parts{edge.update};
        for (const Cell& each : dirty[{id, edge.action}])
          parts.push_back(assign(cell(each), number(network.variables.find(each.variable->name)->initial)));
        edge.update = sequence(parts);
      }
    }
  });
}

void note_transients(Claim& claim, const VariableSet& integers, const char* text) {
  constexpr std::size_t most_listed = 8;
  std::vector<std::string> names;
  for (const Declaration& each : claim.source->variables.declarations()) {
    if (integers.contains(each.variable) && names.size() < most_listed) names.push_back(each.variable->name);
  }
  if (integers.size() > most_listed) names.emplace_back("...");
  if (!names.empty()) claim.notes.push_back(fmt::format("{}: {}.", text, fmt::join(names, ", ")));
}

/// An edge by where it starts in the target, its guard and its update.
using WritingEdge = std::pair<std::pair<ProcessId, LocationId>, std::pair<Expr, Update>>;
using WritingEdges = std::unordered_map<Variable, std::unordered_set<WritingEdge, Hash>, Hash>;

WritingEdges edges_writing(const VariableSet& integers, const Claim& claim, Side side) {
  WritingEdges found;
  for (const ProcessId id : claim.processes()) {
    for (const Edge& edge : claim.process(side, id).edges) {
      const std::vector<MapCase> starts =
          side == Side::source ? claim.map[id][edge.source] : std::vector<MapCase>{{{}, edge.source}};
      for (const Variable each : variables_written(edge.update)) {
        for (const MapCase& start : starts) {
          if (start.image && integers.contains(each))
            found[each].insert({{id, *start.image}, {edge.guard, edge.update}});
        }
      }
    }
  }
  return found;
}

/// A query may read an integer that its model does not declare `meta`, so it matters if the two give it other values.
void warn_of_one_sided(Claim& claim, const VariableSet& forgotten) {
  BySide<WritingEdges> writers{edges_writing(forgotten, claim, Side::source),
                               edges_writing(forgotten, claim, Side::target)};
  for (const Side side : both_sides) {
    const Network& network = claim.network(side);
    for (const Declaration& each : network.variables.declarations()) {
      if (each.transient || !forgotten.contains(each.variable)) continue;
      const bool starts_alike = claim.network(other(side)).variables.find(each.variable->name)->initial == each.initial;
      if (starts_alike && writers.source[each.variable] == writers.target[each.variable]) continue;
      claim.own_warnings.push_back(located(
          network.file, each.position,
          fmt::format(
              "warning: '{}' is not compared, since the {} declares it meta. Here it is part of the state, and the two "
              "may give it other values, so a query that reads it may get different answers",
              each.variable->name, claim.nouns[other(side)])));
    }
  }
}

}  // namespace

void localise_transients(Claim& claim) {
  const VariableSet integers = transient_in_both(claim, marked_transient(claim), false);
  if (integers.empty()) return;
  std::unordered_map<Update, Update, Hash> done;
  change_both(claim, [&](Network& network) {
    const Variables all = std::exchange(network.variables, {});
    for (const Declaration& each : all.declarations()) {
      if (!integers.contains(each.variable)) network.variables.declare(each);
    }
    for (Process& process : network.processes) {
      for (Edge& edge : process.edges) {
        if (!done.contains(edge.update)) done.emplace(edge.update, with_locals_for(edge.update, integers));
        edge.update = done.at(edge.update);
      }
    }
  });
}

Claim without_transients(Claim claim) {
  VariableSet kept = marked_transient(claim);
  if (kept.empty()) return claim;
  VariableSet forgotten = transient_in_both(claim, kept, true);
  for (const BySide<Cell>& each : claim.observed.integers) forgotten.erase(each.source.variable);
  VariableSet in_map;
  for (const StateMap& map : claim.map) {
    for (const std::vector<MapCase>& cases : map) {
      for (const MapCase& each : cases) in_map.merge(variables_read(each.when));
    }
  }
  std::erase_if(in_map, [&](Variable each) { return forgotten.erase(each) == 0; });
  note_transients(claim, in_map, "Integers declared `meta` count as part of the state since the map reads them");
  warn_of_one_sided(claim, forgotten);
  std::erase_if(kept, [&](Variable each) { return forgotten.contains(each) || in_map.contains(each); });
  note_transients(claim, forgotten,
                  "Integers that one model or both declare `meta`, and that each step of both writes before reading "
                  "them, are no part of the state");
  note_transients(
      claim, kept,
      "Integers that one model or both declare `meta` count as part of the state where their last values may be read");
  change_both(claim, [&](Network& network) {
    const Variables all = std::exchange(network.variables, {});
    for (Declaration each : all.declarations()) {
      each.transient = forgotten.contains(each.variable);
      if (each.transient) each.initial = claim.source->variables.find(each.variable->name)->initial;
      network.variables.declare(each);
    }
  });
  localise_transients(claim);
  reset_at_ends_of_steps(claim);
  return claim;
}

bool differs_in_transients_alone(const Claim& claim, const Outcome& outcome) {
  const Counterexample* shown = outcome.counterexample();
  if (shown == nullptr || !shown->mismatch || outcome.word()) return false;
  const Variables& variables = claim.source->variables;
  const Valuation& wanted = shown->mismatch->step.reached.valuation;
  const auto differs_in_transients = [&](const Step& answer) {
    Valuation found = answer.reached.valuation;
    if (found == wanted) return false;
    for (std::size_t slot = 0; slot < found.integers.size(); ++slot) {
      if (variables.find(variables.integers()[slot].variable->name)->transient)
        found.integers[slot] = wanted.integers[slot];
    }
    return found == wanted;
  };
  return std::ranges::any_of(shown->mismatch->answers.steps, differs_in_transients);
}

}  // namespace tacert
