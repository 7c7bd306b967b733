#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

// Timed bisimilarity and simulation, as the greatest fixed point on the regions of both sides' clocks. It uses no zone
// and no solver.

namespace tacert::test {

/// Time is counted in ticks. A representative has even fractions, so one tick leads into the next open region.
constexpr int ticks = 32;

struct SmallState {
  std::size_t place = 0;
  std::vector<int> integers;
  std::vector<int> clocks;

  auto operator<=>(const SmallState&) const = default;
};
using StatePair = std::array<SmallState, 2>;

struct RegionSide {
  std::vector<SmallState> starts;
  std::function<std::vector<SmallState>(const SmallState&, int)> after_delay;
  std::function<std::vector<SmallState>(const SmallState&, int)> after_action;
  /// A side that answers must have none where time can pass.
  std::function<std::vector<SmallState>(const SmallState&)> after_hidden_step{};
  std::function<bool(const SmallState&)> is_unobserved{};
  /// Given on both sides or on none.
  std::function<bool(const SmallState&)> aborts{};
};

struct RegionRules {
  std::array<RegionSide, 2> sides;
  int actions;
  int largest_constant;
  /// Some guard compares two clocks.
  bool has_differences;
  std::function<bool(const StatePair&)> looks_different;
  bool is_simulation = false;
};

/// Empty if the regions are too many.
std::optional<bool> are_related(const RegionRules& rules);

}  // namespace tacert::test
