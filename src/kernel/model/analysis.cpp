#include "model/analysis.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

void walk(Expr expr, std::unordered_set<Expr, Hash>& seen, const std::function<void(Expr)>& visit) {
  if (!seen.insert(expr).second) return;
  Budget::poll();
  for (const Expr operand : expr->operands) walk(operand, seen, visit);
  visit(expr);
}

}  // namespace

void for_each_subexpression(Expr expr, const std::function<void(Expr)>& visit) {
  std::unordered_set<Expr, Hash> seen;
  walk(expr, seen, visit);
}

Expr rewritten(Expr expr, const std::function<Expr(Expr, Expr)>& replace) {
  std::unordered_map<Expr, Expr, Hash> done;
  for_each_subexpression(expr, [&](Expr part) {
    std::vector<Expr> operands;
    for (const Expr operand : part->operands) operands.push_back(done.at(operand));
    done.emplace(part, replace(part, rebuild(part, operands)));
  });
  return done.at(expr);
}

void for_each_statement(Update update, const std::function<void(Update)>& visit) {
  visit(update);
  for (const Update part : update->parts) for_each_statement(part, visit);
}

VariableSet variables_read(Expr expr) {
  VariableSet read;
  for_each_subexpression(expr, [&](Expr part) {
    if (part->op == Op::cell) read.insert(part.variable());
  });
  return read;
}

bool reads_local(Expr expr) {
  return std::ranges::any_of(variables_read(expr), [](Variable each) { return each->kind == VariableKind::local; });
}

VariableSet variables_written(Update update) {
  VariableSet written;
  for_each_statement(update, [&](Update statement) {
    if (statement->kind == Statement::assign || statement->kind == Statement::declare) {
      written.insert(statement->target.variable());
    }
  });
  return written;
}

bool has_overflowing_constant(Expr expr) {
  bool found = false;
  if (!expr->may_overflow) return found;
  for_each_subexpression(expr, [&](Expr part) {
    const bool calculates = part->op >= Op::add && part->op <= Op::remainder;
    found |= calculates && !part->partial && part[0].as_number() && part[1].as_number();  // else it were folded
  });
  return found;
}

bool is_convex(Expr formula) {
  if (!formula->reads_clocks) return true;
  if (formula->op == Op::comparison) return formula->relation != Relation::not_equal;
  if (formula->op == Op::conjunction) {
    return std::ranges::all_of(formula->operands, is_convex);
  }
  if (formula->op != Op::negation || formula[0]->op != Op::conjunction) return false;
  // A disjunction with clocks in one operand: the integers choose between that operand, all and nothing.
  // If that operand may lack a value, those after it would count only where it has one, so it must be last.
  std::size_t with_clocks = 0;
  for (const Expr operand : formula[0]->operands) {
    if (!operand->reads_clocks) continue;
    if (++with_clocks > 1 || !is_convex(negation(operand))) return false;
    if (operand->partial && operand != formula[0]->operands.back()) return false;
  }
  return true;
}

bool is_conjunctive(Expr formula) {
  const std::vector<Expr> parts = conjuncts(formula);
  return std::ranges::all_of(parts, [](Expr part) {
    return !part->reads_clocks || (part->op == Op::comparison && part->relation != Relation::not_equal);
  });
}

}  // namespace tacert
