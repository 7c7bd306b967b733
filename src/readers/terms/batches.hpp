#pragma once

#include "model/evidence.hpp"

namespace tacert {

/// A `Batcher` that sorts many parallel edges by the constants in them. There is just one batch if no term tells them
/// apart.
std::vector<Batch> batches_of(const std::vector<GuardedUpdate>& edges);

}  // namespace tacert
