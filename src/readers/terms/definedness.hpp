#pragma once

#include "model/expr.hpp"

// Where an expression has a value, as a formula that can be negated and written.

namespace tacert {

/// True exactly where `expr` has a value. It always has one itself, and evaluates only what `expr` would.
Expr has_value(Expr expr);

/// A formula that always has a value, and is true exactly where `formula` holds.
Expr totalised(Expr formula);

/// A conjunction takes in the operands of those inside it, so along a chain they would be copied again and again.
/// This is an equal formula that is not taken in, if `formula` is a long conjunction or disjunction of integer tests.
Expr sealed(Expr formula);

}  // namespace tacert
