#pragma once

#include "encodings/valuation.hpp"
#include "model/update.hpp"

namespace tacert {

/// What an update does to a valuation.
struct Effect {
  /// ν[λ], where the update `succeeds`.
  SymbolicValuation after;
  /// It does not fail. If the unrolling is said to suffice, it also ends within that.
  z3::expr succeeds;
  /// A loop would turn once more than the unrolling allows.
  z3::expr unfinished;
  Unrolling unrolling;
};

/// Throws `LimitError` if the unrolled update has too many statements.
Effect effect_of(Update update, const SymbolicValuation& before, Unrolling unrolling);

}  // namespace tacert
