#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace tacert {

using Integer = std::int64_t;

/// Constants and stored values have 32 bits, as in TChecker and UPPAAL. Terms are evaluated exactly.
constexpr Integer smallest_integer = std::numeric_limits<std::int32_t>::min();
constexpr Integer largest_integer = std::numeric_limits<std::int32_t>::max();

/// The integers from `min` to `max`. An end at `unbounded` stands for any larger value too.
struct Interval {
  static constexpr Integer unbounded = Integer{1} << 60U;
  Integer min = -unbounded;
  Integer max = unbounded;

  bool operator==(const Interval&) const = default;
  bool is_empty() const { return min > max; }
  bool within(Interval other) const { return other.min <= min && max <= other.max; }
  Interval hull(Interval other) const { return {std::min(min, other.min), std::max(max, other.max)}; }
  Interval intersection(Interval other) const { return {std::max(min, other.min), std::min(max, other.max)}; }
};

constexpr Interval machine_range{smallest_integer, largest_integer};

}  // namespace tacert
