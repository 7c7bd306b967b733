#include "search/bisimilarity/liveness.hpp"

#include <algorithm>
#include <set>

#include "model/budget.hpp"
#include "model/footprint.hpp"

namespace tacert {
namespace {

std::vector<Cell> clocks_read(Expr formula, Update update) {
  Footprint read;
  read.add_read(formula);
  for_each_statement(update, [&](Update each) { read.add_read(each->value); });
  std::vector<Cell> cells = read.cells();
  std::erase_if(cells, [](Cell each) { return !each.variable.is_clock(); });
  return cells;
}

bool surely_sets(Update update, Cell clock) {
  const auto sets = [&](Update each) {
    return each->kind == Statement::assign && each->target.variable() == clock.variable &&
           each->target[0].as_number() == clock.index;
  };
  Budget::poll(update->parts.size() + 1);
  return sets(update) || (update->kind == Statement::sequence && std::ranges::any_of(update->parts, sets));
}

bool is_linear(Expr term) {
  bool linear = true;
  for_each_subexpression(term, [&](Expr each) {
    if (each->op == Op::multiply && !each[0].as_number() && !each[1].as_number()) linear = false;
  });
  return linear;
}

}  // namespace

Table<LocationId, std::vector<Cell>> live_clocks(const Process& automaton) {
  Table<LocationId, std::set<Cell>> live(automaton.locations.size());
  std::vector<std::pair<LocationId, Cell>> pending;
  const auto add = [&](LocationId l, Cell clock) {
    if (live[l].insert(clock).second) pending.emplace_back(l, clock);
  };
  std::unordered_map<std::pair<Expr, Update>, std::vector<Cell>, Hash> known;
  const auto add_read = [&](LocationId l, Expr formula, Update update) {
    const auto [entry, is_new] = known.try_emplace({formula, update});
    if (is_new) entry->second = clocks_read(formula, update);
    for (const Cell clock : entry->second) add(l, clock);
  };
  Table<LocationId, std::vector<const Edge*>> incoming(live.size());
  for (const LocationId l : live.ids()) {
    add_read(l, automaton.locations[l].invariant, {});
    for (const Evaluated& each : automaton.locations[l].evaluated) add_read(l, each.formula, {});
  }
  for (const Edge& edge : automaton.edges) {
    add_read(edge.source, edge.guard, edge.update);
    incoming[edge.target].push_back(&edge);
  }
  while (!pending.empty()) {
    const auto [l, clock] = pending.back();
    pending.pop_back();
    for (const Edge* edge : incoming[l]) {
      if (!surely_sets(edge->update, clock)) add(edge->source, clock);
    }
  }
  Table<LocationId, std::vector<Cell>> lists;
  for (const std::set<Cell>& each : live) lists.emplace_back(each.begin(), each.end());
  return lists;
}

VariableSet cone_of_influence(const Process& automaton, VariableSet observed) {
  std::unordered_set<Expr, Hash> deciding;
  std::unordered_set<Update, Hash> updates;
  for (const Location& location : automaton.locations) {
    deciding.insert({location.invariant, location.urgent});
    for (const Evaluated& each : location.evaluated) deciding.insert(each.formula);
  }
  for (const Edge& edge : automaton.edges) {
    deciding.insert(edge.guard);
    updates.insert(edge.update);
  }
  std::unordered_map<Variable, std::vector<Expr>, Hash> values;
  for (const Update update : updates) {
    for_each_statement(update, [&](Update each) {
      if (each->kind != Statement::assign) return void(deciding.insert(each->value));
      const Variable target = each->target.variable();
      const Expr value = each->value;
      deciding.insert(each->target[0]);
      values[target].push_back(value);
      const bool may_fail = value->partial || !value->range.within({target->min, target->max});
      // The solver has to see for itself that it cannot fail, for all values of what is left out.
      if (target.is_clock() || may_fail || update->has_loop || !is_linear(value)) deciding.insert(value);
    });
  }

  VariableSet cone = std::move(observed);
  for (const Expr each : deciding) cone.merge(variables_read(each));
  for (std::vector pending(cone.begin(), cone.end()); !pending.empty();) {
    const Variable variable = pending.back();
    pending.pop_back();
    for (const Expr value : values[variable]) {
      for (const Variable read : variables_read(value)) {
        if (cone.insert(read).second) pending.push_back(read);
      }
    }
  }
  return cone;
}

}  // namespace tacert
