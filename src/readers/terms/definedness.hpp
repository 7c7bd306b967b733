#pragma once

#include "model/expr.hpp"

// Where an expression has a value, as a formula that can be negated and written.

namespace tacert {

/// True exactly where `expr` has a value. It always has one itself, and evaluates only what `expr` would.
Expr has_value(Expr expr);

/// A formula that always has a value, and is true exactly where `formula` holds.
Expr totalised(Expr formula);

}  // namespace tacert
