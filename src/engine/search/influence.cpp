#include "search/influence.hpp"

#include <algorithm>

#include "terms/liveness.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

bool is_linear(Expr term) {
  bool linear = true;
  for_each_subexpression(term, [&](Expr each) {
    if (each->op == Op::multiply && !each[0].as_number() && !each[1].as_number()) linear = false;
  });
  return linear;
}

/// An integer that is only written, and never out of its range, is left out unless a loop or a product reads it.
VariableSet cone_of_influence(std::unordered_set<Expr, Hash> deciding, const std::unordered_set<Update, Hash>& updates,
                              VariableSet observed) {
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

}  // namespace

bool is_linear(const Network& network) {
  std::unordered_set<Expr, Hash> terms;
  std::unordered_set<Update, Hash> updates;
  for (const Process& process : network.processes) {
    terms.merge(tests_of(process));
    for (const Edge& edge : process.edges) updates.insert(edge.update);
  }
  for (const Update update : updates) for_each_statement(update, [&](Update each) { terms.insert(each->value); });
  return std::ranges::all_of(terms, [](Expr each) { return is_linear(each); });
}

Influence::Influence(const std::vector<const Network*>& networks, const Variables& declared, VariableSet observed) {
  std::unordered_set<Expr, Hash> tests;
  std::unordered_set<Update, Hash> updates;
  for (const Network* network : networks) {
    for (const Process& process : network->processes) {
      tests.merge(tests_of(process));
      for (const Edge& edge : process.edges) updates.insert(edge.update);
    }
  }
  const VariableSet deciding = cone_of_influence(std::move(tests), updates, std::move(observed));
  VariableSet used = deciding;
  for (const Update update : updates) used.merge(variables_used(update));
  for (const Declaration& each : declared.declarations()) {
    if (used.contains(each.variable)) mentioned.declare(each);
  }
  for (const Cell cell : mentioned.integers())
    (deciding.contains(cell.variable) ? cone : ignored).push_back(mentioned.slot(cell));
}

}  // namespace tacert
