#pragma once

#include <string>

#include "model/update.hpp"

namespace tacert::uppaal {

/// A binary operator that evaluates both operands, in terms of the model's few. Throws `ExprError`.
Expr apply_operator(const std::string& symbol, Expr left, Expr right);

/// The value of `result` after `statements`, as one term; it has none where they fail. Guards and invariants need
/// function calls in this form. Throws `ExprError` if the statements write more than their own locals, or if the
/// ranges of the variables do not show that their loops end.
Expr without_statements(Update statements, Expr result);

}  // namespace tacert::uppaal
