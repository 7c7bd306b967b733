#pragma once

#include "model/analysis.hpp"

namespace tacert {

/// The comparisons of `formula` that read clocks.
std::vector<Expr> clock_constraints(Expr formula);

/// The variables read or written.
VariableSet variables_used(Update update);
bool overlap(const VariableSet& a, const VariableSet& b);

}  // namespace tacert
