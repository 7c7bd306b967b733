#pragma once

#include "model/network.hpp"

namespace tacert {

/// The syncs whose effect may change in the product of `tck-syntax -p`. It runs the update of the first process, and
/// then the others from the last one backwards.
std::vector<const Sync*> syncs_sensitive_to_order(const Network& network);

}  // namespace tacert
