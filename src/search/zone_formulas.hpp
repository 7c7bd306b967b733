#pragma once

#include "model/state.hpp"
#include "search/zone.hpp"

// Between the model's formulas and zones. The integers have fixed values, and `data` holds them.

namespace tacert {

/// Zones that together hold the valuations of `zone` at which `formula` holds, or at which it does not.
std::vector<Zone> restricted(const Zone& zone, Expr formula, bool holding, const Variables& variables,
                             const Valuation& data);

/// The formula of one zone and one value for each integer.
Expr formula_of(const Zone& zone, const Variables& variables, const Valuation& data);

/// Throws `LimitError` for a number so large that sums of bounds might overflow.
Integer as_bound(const Rational& value);

}  // namespace tacert
