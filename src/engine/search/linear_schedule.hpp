#pragma once

#include <memory>

#include "model/state.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

/// Linear constraints on the points in time of a path. A stopwatch is a sum of delays, so differences do not suffice.
class LinearSchedule {
 public:
  LinearSchedule();
  ~LinearSchedule();
  LinearSchedule(const LinearSchedule&) = delete;
  LinearSchedule& operator=(const LinearSchedule&) = delete;

  /// Goes on to a new point, which is no earlier.
  void wait(bool may_pass, bool must_pass, const Stopped& stopped);
  void require(const Constraints& constraints);
  void apply(const ClockSets& sets);
  /// Of all points, from the start at 0.
  std::optional<std::vector<Rational>> solve(SymbolicSteps& steps) const;

 private:
  struct Terms;
  std::unique_ptr<Terms> terms_;
};

}  // namespace tacert
