#include "model/rewriter.hpp"

#include "model/analysis.hpp"

namespace tacert {

Expr Rewriter::operator()(Expr expr) {
  if (const auto known = exprs_.find(expr); known != exprs_.end()) return known->second;
  const Expr result = rewritten(expr, [&](Expr before, Expr now) {
    // Not `now`: `i + 0` has become a cell too, but one that is already replaced.
    if (before->op != Op::cell) return now;
    const auto found = renamed_.find(now.variable());
    return found == renamed_.end() ? other_cell(now) : cell(found->second, now[0]);
  });
  return exprs_.emplace(expr, result).first->second;
}

Update Rewriter::operator()(Update update) {
  if (const auto known = updates_.find(update); known != updates_.end()) return known->second;
  std::vector<Update> parts;
  for (const Update part : update->parts) parts.push_back((*this)(part));
  const Expr value = (*this)(update->value);
  Update result = update;
  switch (update->kind) {
    case Statement::sequence: result = sequence(parts); break;
    case Statement::assign: result = assignment(update->target, value); break;
    case Statement::branch: result = branch(value, parts[0], parts[1]); break;
    case Statement::loop: result = loop(value, parts[0]); break;
    case Statement::declare: break;
  }
  return updates_.emplace(update, result).first->second;
}

void Rewriter::apply_to(Process& process) {
  if (changes_nothing()) return;
  for (Location& location : process.locations) {
    location.invariant = (*this)(location.invariant);
    location.urgent = (*this)(location.urgent);
    for (Evaluated& each : location.evaluated) each.formula = (*this)(each.formula);
    for (Rate& each : location.rates) {
      each = {(*this)(each.clock), (*this)(each.value)};
      if (each.clock->op != Op::cell) throw ClockError("only a clock has a rate");
    }
  }
  for (Edge& edge : process.edges) {
    edge.guard = (*this)(edge.guard);
    edge.update = (*this)(edge.update);
  }
}

}  // namespace tacert
