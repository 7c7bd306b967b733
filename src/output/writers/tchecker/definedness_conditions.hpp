#pragma once

#include <optional>

#include "model/update.hpp"

// Conditions on the integers that rule out an invalid evaluation. Each function gives nothing if its condition is too
// large to write, as for a loop with no evident bound.

namespace tacert {

/// Where all of `known` hold, it has a value, and is true just if `update` does not fail: `n<=2` for `n=n+1` on 0 to 3.
/// It leaves aside whether `x=c+y` is negative, which no integer can tell.
std::optional<Expr> success_condition(Update update, const std::vector<Expr>& known);

/// Holds just where the conjunctive `formula` does. Each conjunct from the one numbered `first` on stands behind a test
/// that it has a value.
std::optional<Expr> with_definedness_tests(Expr formula, std::size_t first);

}  // namespace tacert
