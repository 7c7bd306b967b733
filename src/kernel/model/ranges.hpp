#pragma once

#include "model/expr.hpp"

// Interval arithmetic. A range encloses all values that a term has while its variables keep to theirs. The readers
// leave out a test that a range makes needless, so a range may be too wide but never too narrow.

namespace tacert {

/// Of a node that reads no clock, from the ranges of its operands.
Interval range_from_operands(const ExprNode& node);

/// Those of `values` that stand in `relation` to some value of `other`, or more.
Interval narrowed(Interval values, Relation relation, Interval other);

}  // namespace tacert
