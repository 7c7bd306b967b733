#pragma once

// From a path over zones to a run. The times of its steps are the least solution of a system of difference constraints,
// whose size follows the path and not the number of clocks. With stopwatches they are sums, which Z3 solves.

#include "model/state.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

struct Stop {
  /// The one that leads here. It is empty at the start.
  Transition transition;
  Discrete discrete;
  /// The invariants hold here. Otherwise no time passes.
  bool is_within;
};

using Path = std::vector<Stop>;

/// What is to hold of the clocks at the end of a path.
struct Ending {
  Constraints now{};
  /// If a further delay is wanted, what is to hold after it. That delay need not be possible.
  std::optional<Constraints> later{};
  bool is_delay_positive = false;
  /// The clocks that stand still in it.
  Stopped stopped{};
};

struct TimedPath {
  Run run;
  /// The further delay.
  Rational delay;
};

/// Without stopwatches, each step is as early as it can be. Empty if no run is found that follows the path.
std::optional<TimedPath> timed(SymbolicSteps& steps, const Path& path, const Ending& ending);

/// In order.
std::vector<ProcessId> movers_in(const Path& path);

/// Leaves out steps for as long as the rest is a path that `is_good`, with a bounded amount of work.
Path shortened(SymbolicSteps& steps, Path path, const std::function<bool(const Path&)>& is_good);

}  // namespace tacert
