#include "terms/uses.hpp"

#include <algorithm>

namespace tacert {

std::vector<Expr> clock_constraints(Expr formula) {
  std::vector<Expr> found;
  if (!formula->reads_clocks) return found;
  for_each_subexpression(formula, [&](Expr part) {
    if (part->op == Op::comparison && part->reads_clocks) found.push_back(part);
  });
  return found;
}

VariableSet variables_used(Update update) {
  VariableSet used;
  for_each_statement(update, [&](Update statement) {
    used.merge(variables_read(statement->target));
    used.merge(variables_read(statement->value));
  });
  return used;
}

bool overlap(const VariableSet& a, const VariableSet& b) {
  return std::ranges::any_of(a, [&](Variable each) { return b.contains(each); });
}

}  // namespace tacert
