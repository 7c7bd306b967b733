#include "encodings/steps.hpp"

#include "encodings/logic.hpp"
#include "model/budget.hpp"
#include "model/rates.hpp"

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

Wait::Wait(Expr is_urgent, Expr its_invariant, const Rates& rates, std::vector<Cell> foreign)
    : urgent(rates.empty() ? is_urgent : disjunction({negation(are_valid(rates)), is_urgent})),
      invariant(its_invariant),
      stopwatches{rates, std::move(foreign)} {}

z3::expr can_wait(const Wait& wait, const SymbolicValuation& now, const SymbolicValuation& later) {
  return all_of(now.context(),
                {negated(now.satisfies(wait.urgent)), now.satisfies(wait.invariant), later.satisfies(wait.invariant)});
}

Move::Move(const Process& process, EdgeId id, Semantics semantics)
    : leaves(on_leaving(process.locations[process.edges[id].source], semantics)),
      guard(process.edges[id].guard),
      update(process.edges[id].update),
      enters(on_entering(process.locations[process.edges[id].target], semantics)) {}

Move::Move(const JointMoves& moves, ProcessEdge id, Semantics semantics)
    : Move(moves.network().processes[id.process], id.edge, semantics) {
  if (!moves.has_priorities() || !moves.network().is_lone()) return;
  for (const EdgeId rival : moves.edges_from(lone, moves.edge(id).source)) {
    Budget::poll();
    if (moves.edge({lone, rival}).priority > moves.edge(id).priority)
      blockers.emplace_back(moves.network().processes[lone], rival, semantics);
  }
}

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
  std::vector<z3::expr> parts{now.satisfies(move.leaves), now.satisfies(move.guard), effect.succeeds,
                              effect.after.satisfies(move.enters)};
  for (const Move& each : move.blockers) {
    Budget::poll();
    if (!now.satisfies(each.guard).is_false())
      parts.push_back(negated(can_move(each, now, effect_of(each.update, now, effect.unrolling))));
  }
  return all_of(now.context(), parts);
}

}  // namespace tacert
