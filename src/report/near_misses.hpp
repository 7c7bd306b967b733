#pragma once

#include "model/outcome.hpp"

namespace tacert {

/// The obstacles of a counterexample that are worth showing.
struct NearMisses {
  /// The nearest first. No two say the same.
  std::vector<Obstacle> shown;
  /// The other edges that were tried.
  std::size_t others = 0;
};

/// Nothing if the counterexample has no mismatch.
NearMisses near_misses(const Claim& claim, const Counterexample& found);

}  // namespace tacert
