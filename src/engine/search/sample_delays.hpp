#pragma once

#include <set>

#include "interpreter/transition_system.hpp"

namespace tacert {

/// Of the infinitely many delays from some states, picks those that are worth trying.
class SampleDelays {
 public:
  /// The constraints in view from `state`: of its invariants, its guards, and the invariants that its edges enter.
  void note(const TransitionSystem& system, const State& state);

  /// The positive delays at which something noted changes, one between each two of them, and one beyond. What was
  /// noted is then forgotten.
  std::vector<Rational> take();

 private:
  void note(const Variables& variables, const Valuation& valuation, Expr formula);

  std::set<Rational> turning_points_;
  std::unordered_map<Expr, std::vector<Expr>, Hash> constraints_;
};

}  // namespace tacert
