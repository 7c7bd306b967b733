#pragma once

#include <cstdint>

namespace tacert {

/// What the search keeps of the clocks, for each pair of locations and values of the integers.
enum class Precision : std::uint8_t {
  /// Only which are equal. The graph is then no larger than the integers make it, and the relation is short.
  equalities,
  /// The zones that are reached, up to extrapolation. This is for where timing keeps the integers' values few.
  zones,
};

}  // namespace tacert
