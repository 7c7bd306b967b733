#pragma once

#include <string>

#include "model/expr.hpp"

namespace tacert::uppaal {

/// A shift by more places than this is read as one by this many, which leaves none of 32 bits.
constexpr Integer longest_shift = 32;

/// A binary operator that evaluates both operands, in terms of the model's few. Throws `ExprError`.
///
/// The terms are written for tools that compute in 32 bits, so by their ranges none can overflow unless an operand or
/// the result can.
Expr apply_operator(const std::string& symbol, Expr left, Expr right);

}  // namespace tacert::uppaal
