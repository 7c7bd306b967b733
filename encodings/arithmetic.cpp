#include "encodings/arithmetic.hpp"

#include "encodings/logic.hpp"

namespace tacert {
namespace {

/// One definition of the relations, for numbers and for Z3 terms.
template <class Value>
auto apply(const Value& left, Relation relation, const Value& right) {
  switch (relation) {
    case Relation::less: return left < right;
    case Relation::less_equal: return left <= right;
    case Relation::equal: return left == right;
    case Relation::not_equal: return !(left == right);
    case Relation::greater_equal: return left >= right;
    case Relation::greater: break;
  }
  return left > right;
}

template <class Value>
Value apply(Op op, const Value& left, const Value& right) {
  if (op == Op::add) return left + right;
  if (op == Op::subtract) return left - right;
  if (op == Op::multiply) return left * right;
  return op == Op::divide ? left / right : left % right;
}

}  // namespace

std::optional<Integer> small_numeral(const z3::expr& term) {
  int value = 0;
  return term.is_int() && term.is_numeral_i(value) ? std::optional<Integer>(value) : std::nullopt;
}

z3::expr as_real(const z3::expr& term) {
  if (term.is_real()) return term;
  const auto value = small_numeral(term);
  return value ? term.ctx().real_val(*value) : z3::to_real(term);
}

z3::expr calculate(Op op, const z3::expr& left, const z3::expr& right, Interval values) {
  if (left.is_real() || right.is_real()) return apply(op, as_real(left), as_real(right));
  const bool divides = op == Op::divide || op == Op::remainder;
  const auto a = small_numeral(left);
  const auto b = small_numeral(right);
  if (divides && b == 0) return right;
  if (a && b) return left.ctx().int_val(apply(op, *a, *b));
  // The index of a ring wraps round once at most.
  if (op == Op::remainder && b > 0 && values.within({0, 2 * b.value_or(0) - 1}))
    return z3::ite(left < right, left, left - right);
  if (!divides || values.min >= 0) return apply(op, left, right);
  // SMT-LIB's div and mod agree with C's for a dividend that is not negative, and C's are odd in the dividend.
  return z3::ite(left >= 0, apply(op, left, right), -apply(op, -left, right));
}

z3::expr relate(const z3::expr& left, Relation relation, const z3::expr& right) {
  if (left.is_real() || right.is_real()) return apply(as_real(left), relation, as_real(right));
  const auto a = small_numeral(left);
  const auto b = small_numeral(right);
  return a && b ? left.ctx().bool_val(apply(*a, relation, *b)) : apply(left, relation, right);
}

z3::expr relate(const z3::expr& left, Relation relation, Integer right) {
  if (const auto value = small_numeral(left)) return left.ctx().bool_val(apply(*value, relation, right));
  return relate(left, relation, left.ctx().int_val(right));
}

z3::expr between(Integer min, const z3::expr& term, Integer max) {
  if (const auto value = small_numeral(term)) return term.ctx().bool_val(min <= *value && *value <= max);
  return both(relate(term, Relation::greater_equal, min), relate(term, Relation::less_equal, max));
}

z3::expr in_range(Variable variable, const z3::expr& term) {
  return variable.is_clock() ? relate(term, Relation::greater_equal, 0) : between(variable->min, term, variable->max);
}

}  // namespace tacert
