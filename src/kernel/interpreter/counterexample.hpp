#pragma once

#include "model/aborts.hpp"
#include "model/evidence.hpp"

namespace tacert {

/// Why a step cannot be taken, or not to the state that it should reach.
struct Obstacle {
  enum class Kind : std::uint8_t {
    no_edge,
    guard,
    update,
    invariant_before,
    invariant_after,
    urgent,
    elsewhere,
    /// The rates are not valid.
    rate,
    /// The state has a step with a higher priority.
    priority,
    /// The rest arise in networks only. No sync has just these participants.
    no_sync,
    /// A weak participant that is left out could take part.
    must_join,
    committed,
    urgent_sync,
  };
  Kind kind{};
  /// The process at fault, and the location whose invariant or urgency is, else the one that it leaves.
  ProcessId process;
  LocationId location;
  /// The one at fault, or all those of the step.
  std::vector<ProcessEdge> edges{};
  /// The conjunct that does not hold.
  Expr formula{};
  /// The state that the step would reach, or does reach instead.
  std::optional<State> reached{};
  /// If the guard or the invariant is not false but has no value, or the update fails.
  std::optional<Cause> cause{};
  /// For `priority`: the edges of that step.
  std::vector<ProcessEdge> blocker{};
};

/// The steps with one label from one state, and why each further candidate is none.
struct Attempts {
  std::vector<Step> steps;
  std::vector<Obstacle> obstacles;
};

/// A step that one side has and the other does not match.
struct Mismatch {
  Side side{};
  Step step;
  /// The image under f of the state reached, if `side` is the source.
  std::optional<State> expected{};
  /// What the other side has with that label.
  Attempts answers{};
};

/// A witness that the interpreter has confirmed, with what it saw.
struct Counterexample {
  Witness witness;
  /// The states of the other side that f relates to the witness's state.
  std::vector<State> related{};
  /// For `initial-states`, those of the other side.
  std::vector<State> initial_states{};
  std::optional<Mismatch> mismatch{};
  /// For `no-new-aborts`: the target's, in the related state.
  std::optional<Abort> abort{};
};

}  // namespace tacert
