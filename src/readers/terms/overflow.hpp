#pragma once

#include "model/update.hpp"

// Terms are exact here, but TChecker and UPPAAL compute in 32 bits. These find where the two may part, for a warning.

namespace tacert {

/// An innermost term of `expr` that can need more than 32 bits, by the ranges of its variables.
std::optional<Expr> overflowing_term(Expr expr);

/// The same for any statement. A local has the range of what has been assigned to it.
std::optional<Expr> overflowing_term(Update update);

}  // namespace tacert
