#pragma once

#include "matching/naming.hpp"

namespace tacert {

/// The `Guess` of `--guess-names`.
std::vector<BySide<std::size_t>> guess_names(Pairing pairing, const Surroundings& around);

}  // namespace tacert
