#pragma once

#include <functional>
#include <unordered_set>

#include "model/update.hpp"

// Facts that can be read off the text of an expression or an update.

namespace tacert {

using VariableSet = std::unordered_set<Variable, Hash>;

/// Calls `visit` once for each distinct subexpression, operands first.
void for_each_subexpression(Expr expr, const std::function<void(Expr)>& visit);
/// Rebuilds `expr` from the leaves up. `replace` gets each distinct subexpression as it was and as it is with its
/// new operands, and gives what stands for it.
Expr rewritten(Expr expr, const std::function<Expr(Expr before, Expr now)>& replace);
/// Calls `visit` for each statement, nested ones too, in the order of the text.
void for_each_statement(Update update, const std::function<void(Update)>& visit);

VariableSet variables_read(Expr expr);
/// A certificate does not store the range of a local, so no query may depend on the range of such an expression.
bool reads_local(Expr expr);
VariableSet variables_written(Update update);

/// Whether `expr` has an operation on constants whose result needs more than 32 bits.
bool has_overflowing_constant(Expr expr);

/// Whether the form of `formula` ensures that, for fixed integers, it holds on a convex set of clock values.
/// Only then do the two ends of a delay decide whether it holds all along.
bool is_convex(Expr formula);

/// Whether each conjunct is a clock constraint other than `!=`, or reads no clock.
bool is_conjunctive(Expr formula);

}  // namespace tacert
