#pragma once

#include "model/update.hpp"

// Sorts many parallel edges by the constants in them, so that each is compared only with those that can make the
// same step. A mistake here can cost a proof, but cannot give one.

namespace tacert {

constexpr std::size_t most_unbatched = 64;

struct GuardedUpdate {
  Expr guard;
  Update update;
};

/// Positions in a list of edges.
struct Batch {
  std::vector<std::size_t> own;
  /// The other edges that may lead from the same valuation to the same valuation as one of those.
  std::vector<std::size_t> near;
};

/// Each edge is one batch's own. There is just one batch if no term tells the edges apart.
std::vector<Batch> batches_of(const std::vector<GuardedUpdate>& edges);

}  // namespace tacert
