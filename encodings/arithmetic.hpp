#pragma once

#include <z3++.h>

#include "model/expr.hpp"

// The operators of the model as Z3 terms. Integer numerals are computed at once, so that a loop with a fixed
// count unrolls to plain assignments.

namespace tacert {

z3::expr as_real(const z3::expr& term);

/// `left op right`, with C's / and %. The result is arbitrary for a divisor of 0.
/// Z3 is many times quicker with those two if it is told `values` that enclose those of `left`.
z3::expr calculate(Op op, const z3::expr& left, const z3::expr& right, Interval values);

z3::expr relate(const z3::expr& left, Relation relation, const z3::expr& right);
z3::expr relate(const z3::expr& left, Relation relation, Integer right);

/// min ≤ term ≤ max
z3::expr between(Integer min, const z3::expr& term, Integer max);

/// Whether `variable` can hold `term`.
z3::expr in_range(Variable variable, const z3::expr& term);

/// The value of an integer numeral of at most 32 bits.
std::optional<Integer> small_numeral(const z3::expr& term);

}  // namespace tacert
