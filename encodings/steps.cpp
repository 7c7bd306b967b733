#include "encodings/steps.hpp"

#include "encodings/logic.hpp"

namespace tacert {

Expr start_condition(const Location& location, Semantics semantics) {
  if (!location.initial) return truth(false);
  return semantics == Semantics::strict ? location.invariant : truth(true);
}

Expr on_leaving(const Location& location, Semantics semantics) {
  return semantics == Semantics::strict ? location.invariant : truth(true);
}

Expr on_entering(const Location& location, Semantics semantics) {
  return semantics == Semantics::permissive ? truth(true) : location.invariant;
}

z3::expr can_wait(const Wait& wait, const SymbolicValuation& now, const SymbolicValuation& later) {
  return all_of(now.context(),
                {negated(now.satisfies(wait.urgent)), now.satisfies(wait.invariant), later.satisfies(wait.invariant)});
}

Move::Move(const Process& process, EdgeId id, Semantics semantics)
    : leaves(on_leaving(process.locations[process.edges[id].source], semantics)),
      guard(process.edges[id].guard),
      update(process.edges[id].update),
      enters(on_entering(process.locations[process.edges[id].target], semantics)) {}

Move::Move(const Network& network, const JointMove& joint, Semantics semantics) {
  std::vector<Expr> guards;
  std::vector<Update> updates;
  for (const ProcessEdge& taken : joint.taken) {
    const Move own(network.processes[taken.process], taken.edge, semantics);
    leaves = conjunction({leaves, own.leaves});
    guards.push_back(own.guard);
    updates.push_back(own.update);
    enters = conjunction({enters, own.enters});
  }
  for (const ProcessEdge& refused : joint.disabled) guards.push_back(negation(holds(network.edge(refused).guard)));
  guard = conjunction(guards);
  update = sequence(updates);
}

z3::expr can_move(const Move& move, const SymbolicValuation& now, const Effect& effect) {
  return all_of(now.context(), {now.satisfies(move.leaves), now.satisfies(move.guard), effect.succeeds,
                                effect.after.satisfies(move.enters)});
}

}  // namespace tacert
