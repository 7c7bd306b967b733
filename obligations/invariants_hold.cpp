// invariants-hold: the target's initial states satisfy their invariants, and its actions keep them. A delay ends
// within the invariant under every semantics. So does the action of a network, which is never permissive here.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct StartsWithin {
  static constexpr std::string_view statement = "the initial state of the location meets its invariant";
  const Variables* variables;
  Expr starts;
  Expr invariant;

  bool operator==(const StartsWithin&) const = default;
  std::size_t hash() const { return hash_of(starts, invariant); }

  /// ν = ν₀  ∧  l starts  ∧  ν ⊭ I(l)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return Encoder::at_start(*variables, both(now.satisfies(starts), negated(now.satisfies(invariant))));
  }
};

struct StaysWithin {
  static constexpr std::string_view statement = "the edge leads from states that meet their invariant to such states";
  Expr before;
  Move move;
  Expr after;

  bool operator==(const StaysWithin&) const = default;
  std::size_t hash() const { return hash_of(before, move, after); }

  /// ν ⊨ I(l)  ∧  (l, ν) –a→ (l′, ν[λ])  ∧  ν[λ] ⊭ I(l′)
  z3::expr violation(Encoder& encoder) const {
    const Effect& effect = encoder.effect(move.update);
    return all_of(encoder.context(), {encoder.now().satisfies(before), can_move(move, encoder.now(), effect),
                                      negated(effect.after.satisfies(after))});
  }
};

}  // namespace

void add_invariants_hold(const Problem& problem, Queries& queries) {
  const Network& network = *problem.question.target;
  const Semantics semantics = problem.question.criterion.target;
  Distinct<StartsWithin> starts(queries, problem.budget);
  Distinct<StaysWithin> steps(queries, problem.budget);
  for (const ProcessId process : network.processes.ids()) {
    const Process& target = network.processes[process];
    for (const LocationId l : target.locations.ids()) {
      const Location& location = target.locations[l];
      if (!location.initial) continue;
      starts.add({&network.variables, start_condition(location, semantics), location.invariant},
                 {Side::target, process, l});
    }
    for (const EdgeId id : target.edges.ids()) {
      const Edge& edge = target.edges[id];
      steps.add({target.locations[edge.source].invariant, Move(target, id, semantics),
                 target.locations[edge.target].invariant},
                {Side::target, process, edge.source, id});
    }
  }
}

}  // namespace tacert
