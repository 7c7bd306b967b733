#include "search/programs.hpp"

#include <algorithm>

#include "model/analysis.hpp"
#include "model/budget.hpp"
#include "model/limits.hpp"
#include "terms/cases.hpp"

namespace tacert {

struct Programs::Term {
  Op op;
  Relation relation;
  bool reads_clocks;
  /// It may be shared so often that its value is worth remembering.
  bool is_large;
  /// A number, or the first slot of an array.
  Integer value;
  const VariableNode* array = nullptr;
  std::vector<const Term*> operands{};
  /// For an operand of a convex disjunction that reads clocks.
  const Term* negated = nullptr;
  mutable std::size_t evaluation = 0;
  mutable Integer known = 0;
};

struct Programs::Code {
  Statement kind;
  const Term* target = nullptr;
  /// For a clock, what is added to the clock `from`.
  const Term* value = nullptr;
  const Term* from = nullptr;
  std::vector<const Code*> parts{};
};

namespace {

constexpr Integer no_value = std::numeric_limits<Integer>::min();

Integer calculated(Op op, Integer left, Integer right) {
  if (op == Op::divide) return right == 0 ? no_value : left / right;
  if (op == Op::remainder) return right == 0 ? no_value : left % right;
  Integer result = op == Op::add ? left + right : left - right;
  if ((op == Op::multiply && __builtin_mul_overflow(left, right, &result)) || result > Interval::unbounded ||
      result < -Interval::unbounded)
    throw LimitError("a value is too large for the search");
  return result;
}

bool is_related(Integer left, Relation relation, Integer right) {
  if (relation == Relation::not_equal) return left != right;
  if (left == right) return relation != Relation::less && relation != Relation::greater;
  return left < right ? relation < Relation::equal : relation > Relation::equal;
}

/// Sums of such bounds cannot overflow.
Integer as_bound(Integer value) {
  if (std::abs(value) > (Integer{1} << 40U)) throw LimitError("a clock bound is too large for the search");
  return value;
}

}  // namespace

Shift ClockSets::operator[](std::size_t clock) const {
  const auto found = std::ranges::lower_bound(sets_, clock, {}, &std::pair<std::size_t, Shift>::first);
  return found != sets_.end() && found->first == clock ? found->second : Shift{clock, 0};
}

void ClockSets::set(std::size_t clock, Shift value) {
  auto found = std::ranges::lower_bound(sets_, clock, {}, &std::pair<std::size_t, Shift>::first);
  if (found == sets_.end() || found->first != clock) found = sets_.emplace(found, clock, value);
  found->second = value;
}

Difference ClockSets::before(Difference after) const {
  const Shift plus = (*this)[after.row];
  const Shift minus = (*this)[after.column];
  return {plus.from, minus.from, after.bound + Bound::at_most(minus.offset - plus.offset)};
}

bool add_constraint(Constraints& constraints, Difference constraint) {
  if (constraint.row == constraint.column) return constraint.bound >= Bound::at_most(0);
  constraints.push_back(constraint);
  return true;
}

Programs::Programs(const Variables& variables) : variables_(variables) {}
Programs::~Programs() = default;

const Programs::Term* Programs::compiled(Expr expr) {
  if (const auto known = terms_.find(expr); known != terms_.end()) return known->second.get();
  Budget::poll();
  constexpr std::size_t small = 32;
  Term term{expr->op, expr->relation, expr->reads_clocks, expr->size > small, expr->value};
  for (const Expr operand : expr->operands) term.operands.push_back(compiled(operand));
  if (expr->op == Op::cell) {
    const Variable array = expr.variable();
    term.array = array.operator->();
    if (array->kind == VariableKind::local && local_slots_.try_emplace(array, locals_.size()).second)
      locals_.resize(locals_.size() + static_cast<std::size_t>(array->size));
    term.value =
        static_cast<Integer>(array->kind == VariableKind::local ? local_slots_.at(array) : variables_.slot({array, 0}));
  }
  if (expr->op == Op::negation && expr->reads_clocks) {
    for (const Expr operand : expr[0]->operands) {
      if (operand->reads_clocks) term.negated = compiled(negation(operand));
    }
  }
  return terms_.emplace(expr, std::make_unique<Term>(std::move(term))).first->second.get();
}

const Programs::Code* Programs::compiled(Update update) {
  if (const auto known = codes_.find(update); known != codes_.end()) return known->second.get();
  Code code{update->kind, compiled(update->target)};
  const ClockSum sum = as_clock_sum(update->value);
  code.value = compiled(sum.offset);
  if (sum.plus) code.from = compiled(*sum.plus);
  for (const Update part : update->parts) code.parts.push_back(compiled(part));
  return codes_.emplace(update, std::make_unique<Code>(std::move(code))).first->second.get();
}

const Programs::Cases& Programs::cases(Expr formula) {
  if (const auto known = cases_.find(formula); known != cases_.end()) return known->second;
  Cases found;
  for (const Expr each : is_convex(formula) ? std::vector{formula} : cases_of(formula)) found.push_back(compiled(each));
  return cases_.emplace(formula, std::move(found)).first->second;
}

const Programs::Cases& Programs::cases_against(Expr formula) {
  if (const auto known = cases_against_.find(formula); known != cases_against_.end()) return known->second;
  Cases found;
  for (const Expr each : formula->reads_clocks ? cases_of_negation(formula) : std::vector{negation(holds(formula))})
    found.push_back(compiled(each));
  return cases_against_.emplace(formula, std::move(found)).first->second;
}

Integer Programs::value(const Term* term, Integers integers) {
  integers_ = integers;
  ++evaluation_;
  return evaluate(term);
}

Integer Programs::evaluate(const Term* term) {
  if (term->op == Op::number || term->op == Op::truth) return term->value;
  if (!term->is_large) return evaluate_anew(term);
  if (term->evaluation != evaluation_) term->known = evaluate_anew(term);
  term->evaluation = evaluation_;
  return term->known;
}

Integer Programs::slot(const Term* cell) {
  const Integer index = evaluate(cell->operands[0]);
  return index < 0 || index >= cell->array->size ? no_value : cell->value + index;
}

Integer Programs::evaluate_anew(const Term* term) {
  ++operations_;
  if (term->op == Op::cell) {
    const Integer place = slot(term);
    if (place == no_value) return no_value;
    return (term->array->kind == VariableKind::local ? Integers(locals_) : integers_)[static_cast<std::size_t>(place)];
  }
  if (term->op == Op::conjunction) {
    for (const Term* operand : term->operands) {
      if (const Integer each = evaluate(operand); each != 1) return each;
    }
    return 1;
  }
  const Integer first = evaluate(term->operands[0]);
  if (term->op == Op::holds) return first == 1 ? 1 : 0;
  if (first == no_value) return no_value;
  if (term->op == Op::negation) return 1 - first;
  if (term->op == Op::choice) return evaluate(term->operands[first == 1 ? 1 : 2]);
  const Integer second = evaluate(term->operands[1]);
  if (second == no_value) return no_value;
  if (term->op == Op::comparison) return is_related(first, term->relation, second) ? 1 : 0;
  return calculated(term->op, first, second);
}

bool Programs::require(const Term* formula, Integers integers, Constraints& constraints) {
  if (!formula->reads_clocks) return value(formula, integers) == 1;
  if (formula->op == Op::comparison) return require_comparison(formula, integers, constraints);
  if (formula->op == Op::conjunction)
    return std::ranges::all_of(formula->operands,
                               [&](const Term* each) { return require(each, integers, constraints); });
  // A disjunction. As it is convex, one operand reads clocks, and that one counts unless another is true.
  bool is_reached = false;
  for (const Term* operand : formula->operands[0]->operands) {
    is_reached |= operand->reads_clocks;
    const Integer each = operand->reads_clocks ? 1 : value(operand, integers);
    if (each == 0) return true;
    if (each == no_value) break;
  }
  return is_reached && require(formula->negated, integers, constraints);
}

bool Programs::require_comparison(const Term* formula, Integers integers, Constraints& constraints) {
  ++operations_;
  const Integer limit = value(formula->operands[1], integers);
  const Term* left = formula->operands[0];
  const bool is_difference = left->op == Op::subtract;
  const Integer plus = slot(is_difference ? left->operands[0] : left);
  const Integer minus = is_difference ? slot(left->operands[1]) : -1;
  if (limit == no_value || plus == no_value || minus == no_value) return false;
  const auto row = static_cast<std::size_t>(plus + 1);
  const auto column = static_cast<std::size_t>(minus + 1);
  const Relation relation = formula->relation;
  const auto bound = relation == Relation::less || relation == Relation::greater ? Bound::less : Bound::at_most;
  return (relation > Relation::equal || add_constraint(constraints, {row, column, bound(as_bound(limit))})) &&
         (relation < Relation::equal || add_constraint(constraints, {column, row, bound(as_bound(-limit))}));
}

bool Programs::run(const Code* update, std::span<std::int32_t> integers, ClockSets& clocks, Constraints& constraints) {
  statements_ = 0;
  return execute(update, integers, clocks, constraints);
}

bool Programs::execute(const Code* code, std::span<std::int32_t> integers, ClockSets& clocks,
                       Constraints& constraints) {
  ++operations_;
  if (++statements_ > limits::statements) throw LimitError("an update does not end within the statement limit");
  const auto runs = [&](const Code* part) { return execute(part, integers, clocks, constraints); };
  switch (code->kind) {
    case Statement::sequence: return std::ranges::all_of(code->parts, runs);
    case Statement::assign: return assign(code, integers, clocks, constraints);
    case Statement::branch: {
      const Integer condition = value(code->value, integers);
      return condition != no_value && runs(code->parts[condition == 1 ? 0 : 1]);
    }
    case Statement::loop:
      for (std::size_t turns = 1;; ++turns) {
        Budget::poll();
        if (const Integer again = value(code->value, integers); again != 1) return again == 0;
        most_turns_ = std::max(most_turns_, turns);
        if (!runs(code->parts[0])) return false;
      }
    case Statement::declare: break;
  }
  std::fill_n(locals_.begin() + code->target->value, code->target->array->size, 0);
  return true;
}

bool Programs::assign(const Code* code, std::span<std::int32_t> integers, ClockSets& clocks, Constraints& constraints) {
  const Integer result = value(code->value, integers);
  const Integer place = slot(code->target);
  const Integer from = code->from != nullptr ? slot(code->from) : -1;
  if (result == no_value || place == no_value || from == no_value) return false;
  const VariableNode& array = *code->target->array;
  if (array.kind == VariableKind::clock) {
    Shift shift = clocks[static_cast<std::size_t>(from + 1)];
    shift.offset = as_bound(shift.offset + result);
    clocks.set(static_cast<std::size_t>(place + 1), shift);
    return shift.offset >= 0 || add_constraint(constraints, {0, shift.from, Bound::at_most(shift.offset)});
  }
  if (result < array.min || result > array.max) return false;
  (array.kind == VariableKind::local ? std::span(locals_) : integers)[static_cast<std::size_t>(place)] =
      static_cast<std::int32_t>(result);
  return true;
}

}  // namespace tacert
