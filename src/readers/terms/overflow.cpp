#include "terms/overflow.hpp"

#include "model/analysis.hpp"
#include "model/ranges.hpp"

namespace tacert {
namespace {

using LocalRanges = std::unordered_map<Variable, Interval, Hash>;

bool is_local(Expr expr) { return expr->op == Op::cell && expr.variable()->kind == VariableKind::local; }

/// `expr` with integers of these ranges for its locals.
Expr narrowed(Expr expr, const LocalRanges& locals) {
  return rewritten(expr, [&](Expr before, Expr now) {
    const auto found = is_local(before) ? locals.find(before.variable()) : locals.end();
    if (found == locals.end()) return now;
    const auto [variable, range] = *found;
    return cell(Variable::integer(variable->name, range.min, range.max, variable->size), now[0]);
  });
}

LocalRanges given(LocalRanges locals, Expr condition) {
  for (const Expr test : conjuncts(condition)) {
    if (test->op != Op::comparison || !is_local(test[0]) || test[0].variable()->size > 1) continue;
    Interval& range = locals.try_emplace(test[0].variable(), machine_range).first->second;
    const Interval rest = narrowed(range, test->relation, narrowed(test[1], locals)->range);
    if (!rest.is_empty()) range = rest;
  }
  return locals;
}

Interval stored(Expr value, const LocalRanges& locals) {
  const Interval range = narrowed(value, locals)->range.intersection(machine_range);
  return range.is_empty() ? machine_range : range;
}

/// What holds before every turn. A counter keeps the bound that it moves away from.
LocalRanges at_any_turn(LocalRanges locals, Update body) {
  LocalRanges unknown = locals;
  for (const Variable written : variables_written(body)) unknown.erase(written);
  for_each_statement(body, [&](Update each) {
    if (each->kind != Statement::assign || !locals.contains(each->target.variable())) return;
    Interval& range = locals.at(each->target.variable());
    const Expr value = each->value;
    const bool counts = (value->op == Op::add || value->op == Op::subtract) && value[0] == each->target &&
                        stored(value[1], unknown).min >= 0;
    if (!counts) {
      range = range.hull(stored(value, unknown));
    } else {
      range = range.hull(value->op == Op::add ? Interval{range.min, largest_integer}
                                              : Interval{smallest_integer, range.max});
    }
  });
  return locals;
}

std::optional<Expr> first_in(Update update, LocalRanges& locals) {
  const std::vector<Update>& parts = update->parts;
  if (update->kind == Statement::loop) locals = at_any_turn(std::move(locals), parts[0]);
  for (const Expr expr : {update->target, update->value}) {
    if (const auto found = expr->may_overflow ? overflowing_term(narrowed(expr, locals)) : std::nullopt) return found;
  }
  if (update->kind == Statement::sequence) {
    for (const Update part : parts) {
      if (const auto found = first_in(part, locals)) return found;
    }
  } else if (!parts.empty()) {
    LocalRanges inside = given(locals, update->value);
    if (const auto found = first_in(parts[0], inside)) return found;
    if (update->kind == Statement::loop) return std::nullopt;
    locals = given(std::move(locals), negation(update->value));
    if (const auto found = first_in(parts[1], locals)) return found;
    for (auto& [variable, range] : locals) range = range.hull(inside.try_emplace(variable, range).first->second);
  } else if (is_local(update->target)) {
    const bool declares = update->kind == Statement::declare;
    const Interval value = declares ? Interval{0, 0} : stored(update->value, locals);
    Interval& range = locals[update->target.variable()];
    range = declares || update->target.variable()->size == 1 ? value : range.hull(value);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Expr> overflowing_term(Expr expr) {
  if (!expr->may_overflow) return std::nullopt;
  for (const Expr operand : expr->operands) {
    if (operand->may_overflow) return overflowing_term(operand);
  }
  return expr;
}

std::optional<Expr> overflowing_term(Update update) {
  bool suspect = false;
  for_each_statement(update, [&](Update each) { suspect |= each->target->may_overflow || each->value->may_overflow; });
  LocalRanges locals;
  return suspect ? first_in(update, locals) : std::nullopt;
}

}  // namespace tacert
