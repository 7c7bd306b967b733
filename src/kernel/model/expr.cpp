#include "model/expr.hpp"

#include <fmt/core.h>

#include <algorithm>

#include <array>
#include "model/budget.hpp"
#include "model/limits.hpp"
#include "model/ranges.hpp"

namespace tacert {
namespace {

constexpr std::size_t size_ceiling = 1'000 * limits::expression_size;

bool fits(Integer value) { return smallest_integer <= value && value <= largest_integer; }

bool may_fail_itself(const ExprNode& node) {
  if (node.variable) {
    const auto index = node.operands[0].as_number();
    return !index || *index < 0 || *index >= (*node.variable)->size;
  }
  return (node.op == Op::divide || node.op == Op::remainder) && node.operands[1].as_number().value_or(0) == 0;
}

ExprNode measured(ExprNode node) {
  Budget::poll(1 + node.operands.size());
  node.reads_clocks = node.variable && node.variable->is_clock();
  node.partial = may_fail_itself(node);
  for (const Expr operand : node.operands) {
    node.reads_clocks |= operand->reads_clocks;
    node.partial |= operand->partial && node.op != Op::holds;
    node.depth = std::max(node.depth, operand->depth + 1);
    node.may_overflow |= operand->may_overflow;
    node.size = std::min(node.size + operand->size, size_ceiling);
    node.bulk += operand.is_storable() ? 1 : operand->bulk;
  }
  if (!node.reads_clocks) {
    node.range = range_from_operands(node);
    node.may_overflow |= node.may_overflow_itself();
  }
  if (node.depth > limits::expression_depth) {
    throw ExprError(fmt::format("an expression is over the depth limit of {}", limits::expression_depth));
  }
  if (node.bulk > limits::expression_size) {
    throw ExprError(fmt::format("an expression is over the size limit of {}", limits::expression_size));
  }
  return node;
}

std::optional<Integer> folded(Op op, Integer left, Integer right) {
  if (!fits(left) || !fits(right)) return std::nullopt;
  if (op == Op::add) return left + right;
  if (op == Op::subtract) return left - right;
  if (op == Op::multiply) return left * right;
  if (right == 0) return std::nullopt;
  return op == Op::divide ? left / right : left % right;
}

/// (t + a) + b as t + (a + b), which keeps the counter of an unrolled loop shallow.
std::optional<Expr> with_merged_offsets(Op op, Expr left, Integer right) {
  if (left->op != Op::add && left->op != Op::subtract) return std::nullopt;
  const auto inner = left[1].as_number();
  if (!inner || !fits(*inner) || !fits(right)) return std::nullopt;
  const Integer sum = (left->op == Op::add ? *inner : -*inner) + (op == Op::add ? right : -right);
  if (!fits(sum) || !fits(-sum)) return std::nullopt;
  return arithmetic(sum < 0 ? Op::subtract : Op::add, left[0], number(std::abs(sum)));
}

bool related(Integer left, Relation relation, Integer right) {
  if (relation == Relation::not_equal) return left != right;
  if (left == right) return relation != Relation::less && relation != Relation::greater;
  if (left < right) return relation == Relation::less || relation == Relation::less_equal;
  return relation == Relation::greater || relation == Relation::greater_equal;
}

Expr clock_comparison(Expr left, Relation relation, Expr right) {
  const Expr minuend = right;
  const Expr subtrahend = left;
  ClockSum sum = as_clock_sum(arithmetic(Op::subtract, minuend, subtrahend));  // 0 ~ plus - minus + offset
  if (sum.plus && sum.plus == sum.minus && !(*sum.plus)->partial) {
    return comparison(number(0), relation, sum.offset);
  }
  if (!sum.minus) {
    sum = {std::nullopt, sum.plus, arithmetic(Op::subtract, number(0), sum.offset)};
    relation = mirrored(relation);
  }
  const Expr first = sum.minus.value_or(Expr());
  const Expr clocks = sum.plus ? arithmetic(Op::subtract, first, *sum.plus) : first;
  return Expr({.op = Op::comparison, .relation = relation, .operands = {clocks, sum.offset}});
}

void refuse_clocks(Expr expr, const char* place) {
  if (expr->reads_clocks) throw ClockError(fmt::format("a clock cannot be used in {}", place));
}

}  // namespace

Expr::Expr() : Expr(truth(true)) {}
Expr::Expr(ExprNode node) : Interned(measured(std::move(node))) {}

Expr Expr::operator[](std::size_t operand) const { return (*this)->operands[operand]; }
bool Expr::is_formula() const { return (*this)->op >= Op::truth; }
bool Expr::is_true() const { return (*this)->op == Op::truth && (*this)->value != 0; }
bool Expr::is_false() const { return (*this)->op == Op::truth && (*this)->value == 0; }
bool Expr::is_storable() const { return !(*this)->reads_clocks && (*this)->range.within(machine_range); }
Variable Expr::variable() const { return (*this)->variable.value(); }

std::optional<Integer> Expr::as_number() const {
  return (*this)->op == Op::number ? std::optional((*this)->value) : std::nullopt;
}

bool ExprNode::may_overflow_itself() const {
  // A machine computes the quotient along with the remainder.
  if (op == Op::remainder && operands[0]->range.min <= smallest_integer && Interval{-1, -1}.within(operands[1]->range))
    return true;
  return !range.within(machine_range);
}

std::size_t ExprNode::hash() const { return hash_of(op, relation, value, variable ? variable->hash() : 0, operands); }

Expr number(Integer value) {
  // Most of what a reader builds is a number that it has just used.
  thread_local std::array<std::optional<Expr>, 1'024> recent;
  std::optional<Expr>& known = recent.at(static_cast<std::size_t>(value) % recent.size());
  if (!known || (*known)->value != value) known = Expr({.op = Op::number, .value = value});
  Budget::poll();
  return *known;
}

Expr cell(Variable variable, Expr index) {
  refuse_clocks(index, "an index");
  return Expr({.op = Op::cell, .variable = variable, .operands = {as_term(index)}});
}

Expr cell(Variable scalar) { return cell(scalar, number(0)); }
Expr cell(Cell fixed) { return cell(fixed.variable, number(fixed.index)); }

Expr arithmetic(Op op, Expr left, Expr right) {
  left = as_term(left);
  right = as_term(right);
  const auto a = left.as_number();
  const auto b = right.as_number();
  if (a && b) {
    if (const auto value = folded(op, *a, *b); value && fits(*value)) return number(*value);
  }
  if (op == Op::add || op == Op::subtract) {
    if (b == 0) return left;
    if (a == 0 && op == Op::add) return right;
    if (a == 0 && right->op == Op::subtract && right[0].as_number() == 0) return right[1];
    if (const auto merged = b ? with_merged_offsets(op, left, *b) : std::nullopt) return *merged;
  } else {
    refuse_clocks(left, "a product, a quotient or a remainder");
    refuse_clocks(right, "a product, a quotient or a remainder");
    if (b == 1 && op != Op::remainder) return left;
  }
  return Expr({.op = op, .operands = {left, right}});
}

Expr choice(Expr condition, Expr then, Expr otherwise) {
  for (const Expr operand : {condition, then, otherwise}) refuse_clocks(operand, "an integer expression");
  condition = as_formula(condition);
  then = as_term(then);
  otherwise = as_term(otherwise);
  if (condition.is_false()) return otherwise;
  if (condition.is_true() || (then == otherwise && !condition->partial)) return then;
  return Expr({.op = Op::choice, .operands = {condition, then, otherwise}});
}

Expr undefined() { return arithmetic(Op::divide, number(1), number(0)); }

Expr truth(bool value) {
  static const Expr yes({.op = Op::truth, .value = 1});
  static const Expr no({.op = Op::truth, .value = 0});
  return value ? yes : no;
}

Expr comparison(Expr left, Relation relation, Expr right) {
  left = as_term(left);
  right = as_term(right);
  if (left->reads_clocks || right->reads_clocks) return clock_comparison(left, relation, right);
  const auto a = left.as_number();
  const auto b = right.as_number();
  if (a && b) return truth(related(*a, relation, *b));
  const bool tests_a_condition =
      b == 0 && left->op == Op::choice && left[1].as_number() == 1 && left[2].as_number() == 0;
  if (tests_a_condition && relation == Relation::not_equal) return left[0];
  if (tests_a_condition && relation == Relation::equal) return negation(left[0]);
  return Expr({.op = Op::comparison, .relation = relation, .operands = {left, right}});
}

Expr conjunction(const std::vector<Expr>& operands) {
  // A repeat is dropped only among the first few, so that a long conjunction costs linear time.
  constexpr std::ptrdiff_t window = 64;
  std::vector<Expr> kept;
  for (const Expr operand : operands) {
    for (const Expr part : conjuncts(as_formula(operand))) {
      const auto last = kept.begin() + std::min(window, std::ssize(kept));
      if (std::find(kept.begin(), last, part) == last) kept.push_back(part);
    }
  }
  if (const auto stop = std::ranges::find(kept, truth(false)); stop != kept.end()) {
    if (std::none_of(kept.begin(), stop, [](Expr part) { return part->partial; })) return truth(false);
    kept.erase(stop + 1, kept.end());
  }
  if (kept.size() <= 1) return kept.empty() ? truth(true) : kept[0];
  return Expr({.op = Op::conjunction, .operands = std::move(kept)});
}

Expr disjunction(std::vector<Expr> operands) {
  for (Expr& operand : operands) operand = negation(operand);
  return negation(conjunction(operands));
}

Expr negation(Expr formula) {
  formula = as_formula(formula);
  if (formula->op == Op::truth) return truth(formula.is_false());
  if (formula->op == Op::negation) return formula[0];
  if (formula->op == Op::comparison) {
    return Expr({.op = Op::comparison, .relation = opposite(formula->relation), .operands = formula->operands});
  }
  return Expr({.op = Op::negation, .operands = {formula}});
}

Expr holds(Expr formula) { return formula->partial ? Expr({.op = Op::holds, .operands = {formula}}) : formula; }

Expr as_formula(Expr expr) {
  if (expr.is_formula()) return expr;
  if (expr->reads_clocks) throw ExprError("a clock is not a condition: compare it with something");
  return comparison(expr, Relation::not_equal, number(0));
}

Expr as_term(Expr expr) { return expr.is_formula() ? choice(expr, number(1), number(0)) : expr; }

Expr within(Expr value, Interval range) {
  value = as_term(value);
  if (value->reads_clocks) throw ClockError("a clock cannot be used as an integer");
  const Interval own = value->range;
  const Expr inside =
      conjunction({own.min >= range.min ? truth(true) : comparison(value, Relation::greater_equal, number(range.min)),
                   own.max <= range.max ? truth(true) : comparison(value, Relation::less_equal, number(range.max))});
  return choice(inside, value, undefined());
}

Expr rebuild(Expr expr, const std::vector<Expr>& operands) {
  if (operands == expr->operands) return expr;
  switch (expr->op) {
    case Op::cell: return cell(expr.variable(), operands[0]);
    case Op::choice: return choice(operands[0], operands[1], operands[2]);
    case Op::comparison: return comparison(operands[0], expr->relation, operands[1]);
    case Op::conjunction: return conjunction(operands);
    case Op::negation: return negation(operands[0]);
    case Op::holds: return holds(operands[0]);
    default: return arithmetic(expr->op, operands[0], operands[1]);
  }
}

std::vector<Expr> conjuncts(Expr formula) {
  if (formula->op == Op::conjunction) return formula->operands;
  return formula.is_true() ? std::vector<Expr>{} : std::vector{formula};
}

Relation opposite(Relation relation) {
  switch (relation) {
    case Relation::less: return Relation::greater_equal;
    case Relation::less_equal: return Relation::greater;
    case Relation::equal: return Relation::not_equal;
    case Relation::not_equal: return Relation::equal;
    case Relation::greater_equal: return Relation::less;
    case Relation::greater: break;
  }
  return Relation::less_equal;
}

Relation mirrored(Relation relation) {
  switch (relation) {
    case Relation::less: return Relation::greater;
    case Relation::less_equal: return Relation::greater_equal;
    case Relation::greater_equal: return Relation::less_equal;
    case Relation::greater: return Relation::less;
    default: return relation;
  }
}

ClockSum as_clock_sum(Expr term) {
  if (!term->reads_clocks) return {std::nullopt, std::nullopt, term};
  if (term->op == Op::cell) return {term, std::nullopt, number(0)};
  const ClockSum left = as_clock_sum(term[0]);
  ClockSum right = as_clock_sum(term[1]);
  if (term->op == Op::subtract) std::swap(right.plus, right.minus);
  if ((left.plus && right.plus) || (left.minus && right.minus)) {
    throw ClockError("clocks cannot be added: only a clock or the difference of two can be compared");
  }
  return {left.plus ? left.plus : right.plus, left.minus ? left.minus : right.minus,
          arithmetic(term->op, left.offset, right.offset)};
}

}  // namespace tacert
