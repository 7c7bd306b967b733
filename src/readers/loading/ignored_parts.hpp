#pragma once

#include "model/by_side.hpp"
#include "model/network.hpp"

namespace tacert {

/// For a proof: where the two files differ in their weights, exponential rates or erased values.
std::vector<std::string> warnings_of_ignored(BySide<const Network*> models);

}  // namespace tacert
