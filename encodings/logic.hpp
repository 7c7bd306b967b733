#pragma once

#include <z3++.h>

#include <vector>

// Connectives that drop constant operands. Z3's own keep them, and its simplifier is not used because a
// certificate's queries must come out the same with every version of Z3.

// Code that uses them assigns to a `z3::expr` only from a named value: in Z3 4.8.12, assigning a temporary leaks
// the old term.

namespace tacert {

inline z3::expr all_of(z3::context& context, const std::vector<z3::expr>& operands) {
  z3::expr_vector kept(context);
  for (const z3::expr& operand : operands) {
    if (operand.is_false()) return operand;
    if (!operand.is_true()) kept.push_back(operand);
  }
  if (kept.empty()) return context.bool_val(true);
  return kept.size() == 1 ? kept[0] : z3::mk_and(kept);
}

inline z3::expr any_of(z3::context& context, const std::vector<z3::expr>& operands) {
  z3::expr_vector kept(context);
  for (const z3::expr& operand : operands) {
    if (operand.is_true()) return operand;
    if (!operand.is_false()) kept.push_back(operand);
  }
  if (kept.empty()) return context.bool_val(false);
  return kept.size() == 1 ? kept[0] : z3::mk_or(kept);
}

inline z3::expr both(const z3::expr& a, const z3::expr& b) { return all_of(a.ctx(), {a, b}); }
inline z3::expr either(const z3::expr& a, const z3::expr& b) { return any_of(a.ctx(), {a, b}); }

inline z3::expr negated(const z3::expr& a) { return a.is_true() || a.is_false() ? a.ctx().bool_val(a.is_false()) : !a; }

/// Exactly one of the two is true.
inline z3::expr differ(const z3::expr& a, const z3::expr& b) { return !(a == b); }

inline z3::expr chosen(const z3::expr& condition, const z3::expr& then, const z3::expr& otherwise) {
  if (condition.is_true() || z3::eq(then, otherwise)) return then;
  return condition.is_false() ? otherwise : z3::ite(condition, then, otherwise);
}

}  // namespace tacert
