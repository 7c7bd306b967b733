#include "model/update.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"

namespace tacert {
namespace {

UpdateNode measured(UpdateNode node) {
  node.has_loop = node.kind == Statement::loop;
  for (const Update part : node.parts) {
    node.has_loop |= part->has_loop;
    node.depth = std::max(node.depth, part->depth + 1);
    node.size += part->size;
  }
  if (node.depth > limits::expression_depth || node.size > limits::statements) {
    throw ExprError(fmt::format("an update is over the size limit of {} statements, {} deep", limits::statements,
                                limits::expression_depth));
  }
  return node;
}

Expr checked_condition(Expr condition) {
  if (condition->reads_clocks) throw ExprError("a clock test inside an update is not supported");
  return as_formula(condition);
}

Update nothing() {
  static const Update empty{UpdateNode{}};
  return empty;
}

}  // namespace

Update::Update() : Update(nothing()) {}
Update::Update(UpdateNode node) : Interned(measured(std::move(node))) {}
bool Update::is_empty() const { return *this == nothing(); }

Update sequence(const std::vector<Update>& updates) {
  if (updates.size() <= 1) return updates.empty() ? Update() : updates[0];
  std::vector<Update> parts;
  for (const Update update : updates) {
    const std::vector<Update> inner = statements(update);
    parts.insert(parts.end(), inner.begin(), inner.end());
  }
  return parts.size() == 1 ? parts[0] : Update({.parts = std::move(parts)});
}

Update assign(Expr target, Expr value) {
  if (target->op != Op::cell) throw ExprError("only a variable can be assigned");
  value = as_term(value);
  if (value->reads_clocks) {
    if (!target->reads_clocks) throw ClockError("an integer cannot take the value of a clock");
    const ClockSum sum = as_clock_sum(value);
    if (sum.minus || !sum.plus) throw ClockError("a clock can be set to an integer, or a clock plus an integer");
    value = arithmetic(Op::add, *sum.plus, sum.offset);
  }
  return Update({.kind = Statement::assign, .target = target, .value = value});
}

Update reset(Variable clock) { return assign(cell(clock), number(0)); }

Update branch(Expr condition, Update then, Update otherwise) {
  condition = checked_condition(condition);
  if (condition->op == Op::truth) return condition.is_true() ? then : otherwise;
  return Update({.kind = Statement::branch, .value = condition, .parts = {then, otherwise}});
}

Update loop(Expr condition, Update body) {
  condition = checked_condition(condition);
  if (condition.is_false()) return {};
  return Update({.kind = Statement::loop, .value = condition, .parts = {body}});
}

Update declare(Variable local) { return Update({.kind = Statement::declare, .target = cell(local)}); }

std::optional<Integer> amount_added(Update statement) {
  const Expr value = statement->value;
  if (statement->kind != Statement::assign || value->reads_clocks || value->partial ||
      (value->op != Op::add && value->op != Op::subtract) || value[0] != statement->target || !value[1].as_number())
    return std::nullopt;
  return value->op == Op::add ? value[1]->value : -value[1]->value;
}

std::vector<Update> statements(Update update) {
  return update->kind == Statement::sequence ? update->parts : std::vector{update};
}

}  // namespace tacert
