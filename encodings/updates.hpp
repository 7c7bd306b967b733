#pragma once

#include "encodings/valuation.hpp"
#include "model/update.hpp"

namespace tacert {

/// What an update does to a valuation.
struct Effect {
  /// ν[λ], where the update `succeeds`.
  SymbolicValuation after;
  /// It ends within the unrolling, and does not fail.
  z3::expr succeeds;
  /// A loop would turn once more than the unrolling allows. `loop-bound` shows that this never happens.
  z3::expr unfinished;
};

/// Throws `LimitError` if the unrolled update has too many statements.
Effect effect_of(Update update, const SymbolicValuation& before, unsigned unrolling);

}  // namespace tacert
