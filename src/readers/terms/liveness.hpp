#pragma once

#include "model/analysis.hpp"
#include "terms/automata.hpp"

// A variable is *transient* if each step writes it before reading it, so that the value which a step leaves in it has
// no effect. A step reads all its guards first, then runs its updates in the order of the sync, and the invariants are
// read until the next one. So only an update may read such a variable, after itself or a strong participant before it
// has written the cell on every path.

namespace tacert {

/// Its guards, its invariants, its conditions of urgency, and what its locations have `evaluated`.
std::unordered_set<Expr, Hash> tests_of(const Process& process);

/// Those of the integers that are transient by this rule. The analysis may miss one, but never adds one.
VariableSet transient_among(const NetworkView& network, VariableSet integers);

}  // namespace tacert
