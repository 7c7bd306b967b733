#pragma once

#include <z3++.h>

#include "encodings/stopwatches.hpp"
#include "encodings/updates.hpp"
#include "model/joint_moves.hpp"

// The three semantics. Each kind of step is first cut loose from its locations, so that equal steps in
// different places are equal values, and then encoded.

namespace tacert {

/// What must hold of ν₀ for (l, ν₀) to be initial: l ∈ L₀, and under `strict` also I(l).
Expr start_condition(const Location& location, Semantics semantics);

/// What an action asks of the valuation before it, and of that after it, for a process that is then in `location`.
Expr on_leaving(const Location& location, Semantics semantics);
Expr on_entering(const Location& location, Semantics semantics);

/// A delay in a location. It is the same under all three semantics.
struct Wait {
  Expr urgent;
  Expr invariant;
  Stopwatches stopwatches{};

  Wait(Expr is_urgent, Expr its_invariant) : urgent(is_urgent), invariant(its_invariant) {}
  /// Rates that are not valid count as urgency.
  Wait(Expr is_urgent, Expr its_invariant, const Rates& rates, std::vector<Cell> foreign = {});
  explicit Wait(const Location& location, std::vector<Cell> foreign = {})
      : Wait(location.urgent, location.invariant, location.rates, std::move(foreign)) {}
  bool operator==(const Wait&) const = default;
  std::size_t hash() const { return hash_of(urgent, invariant, stopwatches); }
};

/// (l, ν) –δ→ (l, ν + δ)  iff  l is not urgent at ν,  ν ⊨ I(l)  and  ν + δ ⊨ I(l).  `later` is ν + δ, under the
/// stopwatches. The two ends suffice because I(l) is convex, and no rate changes on the way.
z3::expr can_wait(const Wait& wait, const SymbolicValuation& now, const SymbolicValuation& later);

/// An action by one edge (l, a, φ, λ, l′).
struct Move {
  /// I(l) under `strict`, else true.
  Expr leaves;
  Expr guard;
  Update update;
  /// True under `permissive`, else I(l′).
  Expr enters;
  /// The moves from the same state that have a higher priority. Only a query about whole states can know them.
  std::vector<Move> blockers{};

  /// The move that asks for nothing and does nothing.
  Move() = default;
  Move(const Process& process, EdgeId id, Semantics semantics);
  /// The same, with its blockers if the process is alone.
  Move(const JointMoves& moves, ProcessEdge id, Semantics semantics);
  /// The share of those who take part, with the guards of those who stay out negated.
  Move(const Network& network, const JointMove& joint, Semantics semantics);
  bool operator==(const Move&) const = default;
  std::size_t hash() const { return hash_of(leaves, guard, update, enters, blockers.size()); }
};

/// (l, ν) –a→ (l′, ν[λ])  iff  ν ⊨ leaves,  ν ⊨ φ,  λ succeeds,  ν[λ] ⊨ enters,  and no blocker can be taken.
z3::expr can_move(const Move& move, const SymbolicValuation& now, const Effect& effect);

}  // namespace tacert
