#include "terms/subterms.hpp"

#include "model/analysis.hpp"
#include "terms/definedness.hpp"

namespace tacert {

bool is_small(Expr expr) { return expr->size <= 1'000 && expr->depth <= 60; }

std::vector<Expr> subterms_to_name(Expr expr, bool (*can_name)(Expr)) {
  constexpr std::size_t largest_repeated = 6;
  constexpr std::size_t deepest = 40;
  /// Its size and depth are those of its text, in which a name counts as one.
  struct Measure {
    std::size_t uses = 0;
    std::size_t size = 1;
    std::size_t depth = 1;
  };
  if (is_small(expr)) return {};
  std::vector<Expr> order;
  std::unordered_map<Expr, Measure, Hash> measures;
  for_each_subexpression(expr, [&](Expr part) {
    order.push_back(part);
    // What cannot be named may itself be written many times.
    for (const Expr operand : part->operands) measures[operand].uses += can_name(part) ? 1U : 2U;
  });
  order.pop_back();
  std::vector<Expr> named;
  for (const Expr part : order) {
    Measure& own = measures.at(part);
    for (const Expr operand : part->operands) {
      own.size += measures.at(operand).size;
      own.depth = std::max(own.depth, measures.at(operand).depth + 1);
    }
    if (can_name(part) && (own.depth >= deepest || (own.uses > 1 && own.size > largest_repeated))) {
      named.push_back(part);
      own = {};
    }
  }
  return named;
}

namespace {

/// Whether `term`, an operation on two terms of 32 bits, gives one too. Any part of the test may be computed ahead of
/// the rest, so none can overflow in any state.
Expr stays_in_range(Expr term) {
  const Expr a = term[0];
  const Expr b = term[1];
  const auto is = [](Expr left, Relation relation, Integer right) { return comparison(left, relation, number(right)); };
  const auto at_least = [&](Expr value, Integer end) {
    return choice(is(value, Relation::greater, end), value, number(end));
  };
  const auto at_most = [&](Expr value, Integer end) {
    return choice(is(value, Relation::less, end), value, number(end));
  };
  // value ≤ MAX op by, and value ≥ MIN op by
  const auto below = [](Expr value, Op op, Expr by) {
    return comparison(value, Relation::less_equal, arithmetic(op, number(largest_integer), by));
  };
  const auto above = [](Expr value, Op op, Expr by, Integer end = smallest_integer) {
    return comparison(value, Relation::greater_equal, arithmetic(op, number(end), by));
  };
  if (term->op == Op::add)
    return conjunction({below(a, Op::subtract, at_least(b, 0)), above(a, Op::subtract, at_most(b, 0))});
  if (term->op == Op::subtract)
    return conjunction({above(a, Op::add, at_least(b, 0)), below(a, Op::add, at_most(b, 0))});
  if (term->op != Op::multiply)
    return disjunction({is(a, Relation::not_equal, smallest_integer), is(b, Relation::not_equal, -1)});
  return conjunction(
      {below(a, Op::divide, at_least(b, 1)), above(a, Op::divide, at_least(b, 1)), above(b, Op::divide, at_least(a, 1)),
       disjunction({is(a, Relation::greater_equal, 0), above(b, Op::divide, at_most(a, -1), largest_integer)})});
}

/// `expr`, but with no value where it would overflow.
Expr without_overflow(Expr expr) {
  return rewritten(expr, [](Expr before, Expr now) {
    if (!now->may_overflow_itself()) return now;
    const Interval range = before->range.intersection(machine_range);
    if (range.is_empty()) return undefined();
    if (now->op == Op::choice || now->operands.empty()) return within(now, range);
    const Expr fits = stays_in_range(now);
    const Expr harmless = number(now->op == Op::add || now->op == Op::subtract ? 0 : 1);
    return choice(fits, within(arithmetic(now->op, now[0], choice(fits, now[1], harmless)), range), undefined());
  });
}

/// Computes every named subterm, whether `expr` would or not.
Steps eagerly(Expr expr, std::size_t& locals) {
  const std::vector<Expr> list = subterms_to_name(expr, [](Expr part) { return part.is_storable(); });
  if (list.empty()) return {{}, {}, expr};
  const std::unordered_set<Expr, Hash> named(list.begin(), list.end());
  std::vector<Update> declarations;
  std::vector<Update> assignments;
  // No reader gives a name with '#'.
  const auto stored = [&](const std::string& stem, Expr value) {
    const Expr local = cell(Variable::local(stem + "#" + std::to_string(++locals), 1, value->range));
    declarations.push_back(declare(local.variable()));
    assignments.push_back(assign(local, value));
    return local;
  };
  const Expr result = rewritten(expr, [&](Expr before, Expr now) {
    if (!named.contains(before)) return now;
    if (!now.is_storable()) now = within(now, before->range);
    const Expr defined = now->partial ? stored("defined", has_value(now)) : truth(true);
    const Expr value = choice(defined, stored("t", choice(defined, now, number(0))), undefined());
    return before.is_formula() ? as_formula(value) : value;
  });
  return {sequence(declarations), sequence(assignments), result};
}

/// For a cell that is assigned, and for what reads clocks: the expression stays, and only its operands are computed.
Steps operands_in_steps(Expr expr, std::size_t& locals) {
  Steps all;
  std::vector<Expr> operands;
  for (const Expr operand : expr->operands) {
    const Steps each = in_steps(operand, locals);
    all = {sequence({all.declarations, each.declarations}), sequence({all.assignments, each.assignments}), {}};
    operands.push_back(each.result);
  }
  all.result = rebuild(expr, operands);
  return all;
}

}  // namespace

bool needs_steps(Expr expr) {
  // Steps for a term that may overflow are several times as long, so they come later.
  return expr->may_overflow ? expr->size > 50'000 || expr->depth > deepest_unsplit_term : !is_small(expr);
}

Steps in_steps(Expr expr, std::size_t& locals) {
  if (!needs_steps(expr)) return {{}, {}, expr};
  if (expr->reads_clocks) return operands_in_steps(expr, locals);
  if (!expr->may_overflow) return eagerly(expr, locals);
  // A subterm might overflow where the expression never evaluates it. So the first pass stops short of any overflow,
  // and the plain one runs only if that leaves no result: then the expression itself overflows, or is invalid.
  const Steps careful = eagerly(without_overflow(expr), locals);
  const Steps plain = eagerly(expr, locals);
  const Expr enough = has_value(careful.result);
  const Expr result = choice(enough, careful.result, plain.result);
  return {sequence({careful.declarations, plain.declarations}),
          sequence({careful.assignments, branch(enough, {}, plain.assignments)}),
          expr.is_formula() ? as_formula(result) : result};
}

Update in_steps(Update update, std::size_t& locals) {
  std::vector<Update> parts;
  for (const Update part : update->parts) parts.push_back(in_steps(part, locals));
  if (update->kind == Statement::sequence) return sequence(parts);
  if (update->kind == Statement::declare) return update;
  const Steps value = in_steps(update->value, locals);
  const Update before = sequence({value.declarations, value.assignments});
  if (update->kind == Statement::branch) return sequence({before, branch(value.result, parts[0], parts[1])});
  if (update->kind == Statement::loop)
    return sequence({before, loop(value.result, sequence({parts[0], value.assignments}))});
  const Steps target = operands_in_steps(update->target, locals);
  return sequence({before, target.declarations, target.assignments, assign(target.result, value.result)});
}

}  // namespace tacert
