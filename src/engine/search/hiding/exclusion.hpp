#pragma once

// Whether one side can match a run of the other, with its hidden steps at any times. The zones that it reaches while it
// follows the run are the invariant of `run-excluded`.

#include "interpreter/replay.hpp"
#include "search/bisimilarity/unfolding.hpp"

namespace tacert {

/// Whether one of its hidden steps can fall within a delay, as far as the text shows.
bool has_timed_hidden_steps(const Question& question, Side side);

class RunExclusion {
 public:
  /// `sides` must outlive it.
  explicit RunExclusion(const Replayer& sides);

  /// Evidence that the other side cannot match the run of `side`, or a first part of it: a strategy if there is one
  /// along the run. If it `aborts`, the other side has to abort at the end. It gives up after about so much work.
  std::optional<Evidence> refute(Side side, Run run, bool aborts, std::size_t work);
  /// So far, in about microseconds.
  std::size_t work() const { return work_ + unfoldings_.source.work() + unfoldings_.target.work(); }

 private:
  class Search;

  std::optional<Strategy> strategy_along(const UnmatchedRun& unmatched) const;

  const Replayer& sides_;
  GameActions actions_;
  BySide<Unfolding> unfoldings_;
  /// All that the searches have depended on which have found a match.
  std::set<std::vector<Rational>> matched_;
  std::size_t work_ = 0;
};

}  // namespace tacert
