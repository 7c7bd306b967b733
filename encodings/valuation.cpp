#include "encodings/valuation.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/logic.hpp"

namespace tacert {

z3::expr constant_of(z3::context& context, Cell cell, bool primed) {
  std::string name = "$" + cell.variable->name;
  if (cell.variable->size > 1) name += "@" + std::to_string(cell.index);
  if (primed) name += "^";
  return cell.variable.is_clock() ? context.real_const(name.c_str()) : context.int_const(name.c_str());
}

z3::expr SymbolicValuation::operator[](Cell cell) const {
  if (const auto found = changed_.find(cell); found != changed_.end()) return found->second;
  return cell.variable->kind == VariableKind::local ? context_->int_val(0) : constant_of(*context_, cell);
}

void SymbolicValuation::set(Cell cell, const z3::expr& value) {
  const z3::expr stored = cell.variable.is_clock() ? as_real(value) : value;
  changed_.insert_or_assign(cell, stored);
  known_.clear();
}

z3::expr SymbolicValuation::satisfies(Expr formula) const {
  const Encoded encoded = encode(formula);
  return both(encoded.defined, encoded.value);
}

z3::expr SymbolicValuation::satisfies_any(const std::vector<Expr>& formulas) const {
  std::vector<z3::expr> each;
  each.reserve(formulas.size());
  for (const Expr formula : formulas) each.push_back(satisfies(formula));
  return any_of(*context_, each);
}

Encoded SymbolicValuation::encode(Expr expr) const {
  if (const auto found = known_.find(expr); found != known_.end()) return found->second;
  return known_.emplace(expr, encode_anew(expr)).first->second;
}

Encoded SymbolicValuation::encode_anew(Expr expr) const {
  const z3::expr always = context_->bool_val(true);
  switch (expr->op) {
    case Op::number: return {context_->int_val(expr->value), always};
    case Op::truth: return {context_->bool_val(expr.is_true()), always};
    case Op::holds: return {satisfies(expr[0]), always};
    case Op::cell: return encode_cell(expr.variable(), encode(expr[0]));
    case Op::conjunction: return encode_conjunction(expr->operands);
    case Op::negation: {
      const Encoded inner = encode(expr[0]);
      return {negated(inner.value), inner.defined};
    }
    case Op::choice: {
      const Encoded test = encode(expr[0]);
      const Encoded then = encode(expr[1]);
      const Encoded otherwise = encode(expr[2]);
      return {chosen(test.value, then.value, otherwise.value),
              both(test.defined, chosen(test.value, then.defined, otherwise.defined))};
    }
    default: break;
  }
  const Encoded left = encode(expr[0]);
  const Encoded right = encode(expr[1]);
  const z3::expr defined = both(left.defined, right.defined);
  if (expr->op == Op::comparison) return {relate(left.value, expr->relation, right.value), defined};
  const bool divides = expr->op == Op::divide || expr->op == Op::remainder;
  return {calculate(expr->op, left.value, right.value),
          divides ? both(defined, relate(right.value, Relation::not_equal, 0)) : defined};
}

/// a[i] is a₀ if i = 0, else a₁ if i = 1, …, and is defined for 0 ≤ i < size.
Encoded SymbolicValuation::encode_cell(Variable array, const Encoded& index) const {
  const z3::expr defined = both(index.defined, between(0, index.value, array->size - 1));
  if (const auto fixed = small_numeral(index.value)) {
    return {(*this)[{array, defined.is_false() ? 0 : *fixed}], defined};
  }
  z3::expr value = (*this)[{array, array->size - 1}];
  for (Integer position = array->size - 1; position-- > 0;) {
    const z3::expr wider = chosen(relate(index.value, Relation::equal, position), (*this)[{array, position}], value);
    value = wider;
  }
  return {value, defined};
}

/// a ∧ b is defined where a is, and b is or a is false.
Encoded SymbolicValuation::encode_conjunction(const std::vector<Expr>& operands) const {
  std::vector<z3::expr> values;
  values.reserve(operands.size());
  for (const Expr operand : operands) values.push_back(encode(operand).value);
  z3::expr defined = context_->bool_val(true);
  for (std::size_t index = operands.size(); index-- > 0;) {
    const z3::expr onward = defined.is_true() ? defined : either(negated(values[index]), defined);
    const z3::expr from_here = both(encode(operands[index]).defined, onward);
    defined = from_here;
  }
  return {all_of(*context_, values), defined};
}

}  // namespace tacert
