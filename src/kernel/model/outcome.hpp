#pragma once

#include <algorithm>

#include "model/aborts.hpp"
#include "model/bisimulation.hpp"
#include "model/claim.hpp"

namespace tacert {

/// Where an obligation is said to fail. It counts for nothing until the interpreter has replayed it.
struct Witness {
  Obligation obligation{};
  /// The side that `state` belongs to.
  Side side = Side::source;
  State state;
  /// The step that differs, for the two preservation obligations.
  std::optional<Label> label{};
  /// The edge at fault, for `reset-pred` and `invariants-hold`.
  std::optional<ProcessEdge> edge{};
  /// A run of the source to `state`, where the failure needs one.
  std::optional<Run> run{};
};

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
};

/// A step that one side has and the other does not match.
struct Mismatch {
  Side side{};
  Step step;
  /// The image under f of the state reached, if `side` is the source.
  std::optional<State> expected{};
  std::vector<Obstacle> obstacles{};
};

struct DistinguishingWord {
  Word word;
  Side accepted_by{};
};

/// A witness that the interpreter has confirmed, with what it saw.
struct Counterexample {
  Witness witness;
  /// The states of the other side that f relates to the witness's state.
  std::vector<State> related{};
  /// For `initial-states`, those of the other side.
  std::vector<State> initial_states{};
  std::optional<Mismatch> mismatch{};
  /// For `reset-pred`: whether the invariant holds after the update, and whether the negation is at fault.
  bool invariant_holds_after = false;
  bool negation_at_fault = false;
  /// In this state the two sides agree on every delay but the one of length 0.
  bool zero_delay_only = false;
  /// For `no-new-aborts`: the target's, in the related state.
  std::optional<Abort> abort{};
};

/// The verdict on two claims together.
constexpr Verdict together(Verdict a, Verdict b) { return a == Verdict::refuted || b == Verdict::proved ? a : b; }

struct ObligationResult {
  Obligation obligation{};
  Verdict verdict = Verdict::unknown;
  /// Distinct queries, and the places in the model that they stand for.
  std::size_t queries = 0;
  std::size_t sites = 0;
  /// The queries take the reachable invariant as a premise.
  bool assumes_invariant = false;
  /// For `unknown`: what was left open.
  std::string reason{};
  /// For `refuted`.
  std::optional<Counterexample> counterexample{};
  /// For `no-new-aborts`: the target's edge or location of the first query that is not proved.
  OriginId open_at{};
};

struct Outcome {
  Verdict verdict = Verdict::unknown;
  std::vector<ObligationResult> obligations;
  /// The turns for which each loop is unrolled.
  unsigned unrolling = 0;
  std::optional<ReachableInvariant> invariant;
  /// The processes of a network whose queries take in the moves of others, in order.
  std::vector<ProcessId> concerned;
  std::optional<DistinguishingWord> distinguishing;
  /// For a claim that `needs_relation`: the one that the obligations are about, or else what refutes it.
  std::optional<Bisimulation> relation;
  std::optional<Strategy> strategy;
  /// For `unknown`: what was left open.
  std::string reason;

  /// It must be among the obligations.
  ObligationResult& result_of(Obligation obligation) {
    return *std::ranges::find(obligations, obligation, &ObligationResult::obligation);
  }

  /// The one to show: that of the first refuted obligation. `surjective` comes last, as a target state too many
  /// says the least about behaviour.
  const Counterexample* counterexample() const {
    const Counterexample* found = nullptr;
    for (const ObligationResult& result : obligations) {
      if (!result.counterexample) continue;
      found = &*result.counterexample;
      if (result.obligation != Obligation::surjective) break;
    }
    return found;
  }
};

struct Checked {
  Claim claim;
  Outcome outcome;
};

}  // namespace tacert
