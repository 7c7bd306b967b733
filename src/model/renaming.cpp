#include "model/renaming.hpp"

#include "model/analysis.hpp"

namespace tacert {
namespace {

class Renamer {
 public:
  void add(Variable from, Variable to) { variables_.emplace(from, to); }

  Expr operator()(Expr expr) {
    const auto [entry, is_new] = exprs_.try_emplace(expr);
    if (!is_new) return entry->second;
    return entry->second = rewritten(expr, [&](Expr /*before*/, Expr now) {
             const auto found = now->op == Op::cell ? variables_.find(now.variable()) : variables_.end();
             return found == variables_.end() ? now : cell(found->second, now[0]);
           });
  }

  Update operator()(Update update) {
    if (const auto known = updates_.find(update); known != updates_.end()) return known->second;
    UpdateNode node{update->kind, (*this)(update->target), (*this)(update->value)};
    for (const Update part : update->parts) node.parts.push_back((*this)(part));
    return updates_.emplace(update, Update(std::move(node))).first->second;
  }

 private:
  std::unordered_map<Variable, Variable, Hash> variables_;
  std::unordered_map<Expr, Expr, Hash> exprs_;
  std::unordered_map<Update, Update, Hash> updates_;
};

}  // namespace

Automaton with_variables_renamed(Automaton automaton, const std::unordered_map<std::string, std::string>& names) {
  Renamer renamed;
  Variables variables;
  for (Declaration each : automaton.variables.declarations()) {
    const Variable old = each.variable;
    if (const auto found = names.find(old->name); found != names.end()) {
      each.variable = old.is_clock() ? Variable::clock(found->second, old->size)
                                     : Variable::integer(found->second, old->min, old->max, old->size);
      renamed.add(old, each.variable);
    }
    variables.declare(each);
  }
  automaton.variables = std::move(variables);
  for (Location& location : automaton.locations) {
    location.invariant = renamed(location.invariant);
    location.urgent = renamed(location.urgent);
  }
  for (Edge& edge : automaton.edges) {
    edge.guard = renamed(edge.guard);
    edge.update = renamed(edge.update);
  }
  return automaton;
}

}  // namespace tacert
