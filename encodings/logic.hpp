#pragma once

#include <z3++.h>

#include <array>
#include <vector>

// Connectives that drop constant operands. Z3's own keep them, and its simplifier is not used because a
// certificate's queries must come out the same with every version of Z3.

// Code that uses them assigns to a `z3::expr` only from a named value: in Z3 4.8.12, assigning a temporary leaks
// the old term.

namespace tacert {

/// A conjunction if `neutral` is true, else a disjunction. It takes plain handles, as most of the time of building a
/// query would otherwise go into counting references.
template <class Operands>
z3::expr connected(z3::context& context, const Operands& operands, bool neutral) {
  std::vector<Z3_ast> kept;
  for (Z3_ast operand : operands) {
    const Z3_lbool value = Z3_get_bool_value(context, operand);
    if (value == Z3_L_UNDEF) {
      kept.push_back(operand);
    } else if ((value == Z3_L_TRUE) != neutral) {
      return {context, operand};
    }
  }
  if (kept.size() <= 1) return kept.empty() ? context.bool_val(neutral) : z3::expr(context, kept[0]);
  Z3_ast made = (neutral ? Z3_mk_and : Z3_mk_or)(context, static_cast<unsigned>(kept.size()), kept.data());
  context.check_error();
  return {context, made};
}

inline z3::expr all_of(z3::context& context, const std::vector<z3::expr>& operands) {
  return connected(context, operands, true);
}
inline z3::expr any_of(z3::context& context, const std::vector<z3::expr>& operands) {
  return connected(context, operands, false);
}
inline z3::expr both(const z3::expr& a, const z3::expr& b) {
  return connected(a.ctx(), std::array<Z3_ast, 2>{a, b}, true);
}
inline z3::expr either(const z3::expr& a, const z3::expr& b) {
  return connected(a.ctx(), std::array<Z3_ast, 2>{a, b}, false);
}

inline z3::expr negated(const z3::expr& a) { return a.is_true() || a.is_false() ? a.ctx().bool_val(a.is_false()) : !a; }

/// Exactly one of the two is true.
inline z3::expr differ(const z3::expr& a, const z3::expr& b) { return !(a == b); }

inline z3::expr chosen(const z3::expr& condition, const z3::expr& then, const z3::expr& otherwise) {
  if (condition.is_true() || z3::eq(then, otherwise)) return then;
  return condition.is_false() ? otherwise : z3::ite(condition, then, otherwise);
}

}  // namespace tacert
