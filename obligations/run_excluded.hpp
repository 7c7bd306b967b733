#pragma once

// run-excluded: the other side cannot take the visible steps of a run at their times and then end as the run does,
// whatever hidden steps it takes, and whenever. A set of symbolic states must have all that it reaches on the way.

#include "model/evidence.hpp"
#include "obligations/query.hpp"

namespace tacert {

/// What is seen of a run, and how to follow it. The position is the number of visible steps so far, and clock i starts
/// at the i-th, or for 0 at the start.
struct SeenRun {
  SeenRun(const Question& question, Side side, const Run& run);

  /// Where the position is `step`, and each clock so far is in the unit interval that it has in the run at the next
  /// visible step, or at the end.
  Expr is_due(std::size_t step) const;

  std::vector<Events> labels;
  /// 0, the time of each visible step, and that of the end.
  std::vector<Rational> times{0};
  Variable position;
  Variable clocks;
  /// The `joint_variables`, and those two.
  Variables variables;
};

/// The run must outlive the queries. `variables` becomes theirs.
Queries run_excluded(const Question& question, const UnmatchedRun& unmatched, const Budget& budget,
                     Variables& variables);

}  // namespace tacert
