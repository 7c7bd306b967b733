#pragma once

#include "encodings/valuation.hpp"
#include "model/automaton.hpp"

namespace tacert {

/// The clocks that may stand still in a delay.
struct Stopwatches {
  Rates rates{};
  /// Those that a process outside the query may stop. Each does either, and the same in all terms of one query.
  std::vector<Cell> foreign{};

  bool operator==(const Stopwatches&) const = default;
  std::size_t hash() const { return hash_of(rates, foreign); }
};

/// ν + δ, but a clock keeps its value if one of its rates is 0 at ν.
SymbolicValuation delayed(const SymbolicValuation& now, const z3::expr& delay, const Stopwatches& stopwatches);

}  // namespace tacert
