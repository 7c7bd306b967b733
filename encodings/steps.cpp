#include "encodings/steps.hpp"

#include "encodings/logic.hpp"

namespace tacert {

Expr start_condition(const Location& location, Semantics semantics) {
  if (!location.initial) return truth(false);
  return semantics == Semantics::strict ? location.invariant : truth(true);
}

z3::expr can_wait(const Wait& wait, const SymbolicValuation& now, const SymbolicValuation& later) {
  return all_of(now.context(),
                {negated(now.satisfies(wait.urgent)), now.satisfies(wait.invariant), later.satisfies(wait.invariant)});
}

Move::Move(const Automaton& automaton, EdgeId id, Semantics semantics)
    : guard(automaton.edges[id].guard), update(automaton.edges[id].update) {
  const Edge& edge = automaton.edges[id];
  if (semantics == Semantics::strict) leaves = automaton.locations[edge.source].invariant;
  if (semantics != Semantics::permissive) enters = automaton.locations[edge.target].invariant;
}

z3::expr can_move(const Move& move, const SymbolicValuation& now, const Effect& effect) {
  return all_of(now.context(), {now.satisfies(move.leaves), now.satisfies(move.guard), effect.succeeds,
                                effect.after.satisfies(move.enters)});
}

}  // namespace tacert
