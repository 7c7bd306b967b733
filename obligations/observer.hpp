#pragma once

// A target of one process can simulate the source without ever taking a hidden step. Then that process is an observer
// which runs beside the source, and the relation is an invariant of the two. docs/hiding.md has the proof.

#include "model/evidence.hpp"
#include "obligations/query.hpp"

namespace tacert {

struct WithObserver {
  /// Over the joint variables: the source, and then the observer. That stops nothing, and has one more location, its
  /// last, for a visible step that it cannot follow.
  Network network;
  /// Over the network's `LocationVariables`: the observer is not there, meets its invariant, and agrees on what is
  /// observed.
  Expr follows;
  /// Those that the observer has as the target, by its locations but the last.
  Table<LocationId, Expr> invariants;
};

/// Throws `IllFormed` unless the question allows it.
WithObserver with_observer(const Question& question);

/// That `follows` and the lemmas are inductive together. `variables` becomes theirs.
Queries observer_follows(const Question& question, const Lemmas& lemmas, const Budget& budget, Variables& variables);

}  // namespace tacert
