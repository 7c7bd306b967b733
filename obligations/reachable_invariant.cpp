// reachable-invariant: a set R of source states contains the initial ones and is closed under steps, so it
// contains all that are reachable. Nothing is assumed of how R was found.

#include <stdexcept>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct ContainsStart {
  static constexpr std::string_view claim = "the set contains the initial state of the location";
  const Variables* variables;
  Expr starts;
  StateSet states;

  bool operator==(const ContainsStart&) const = default;
  std::size_t hash() const { return hash_of(starts, states); }

  /// ν = ν₀  ∧  l starts  ∧  ν ∉ R(l)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return Encoder::at_start(*variables, both(now.satisfies(starts), negated(is_in(states, now))));
  }
};

struct ClosedUnderDelay {
  static constexpr std::string_view claim = "no delay in the location leaves the set";
  StateSet states;
  Wait wait;

  bool operator==(const ClosedUnderDelay&) const = default;
  std::size_t hash() const { return hash_of(states, wait); }

  /// ν ∈ R(l)  ∧  (l, ν) –δ→ (l, ν + δ)  ∧  ν + δ ∉ R(l)
  z3::expr violation(Encoder& encoder) const {
    return all_of(encoder.context(), {is_in(states, encoder.now()), can_wait(wait, encoder.now(), encoder.later()),
                                      negated(is_in(states, encoder.later()))});
  }
};

struct ClosedUnderEdge {
  static constexpr std::string_view claim = "the edge does not leave the set";
  StateSet from;
  Move move;
  StateSet to;

  bool operator==(const ClosedUnderEdge&) const = default;
  std::size_t hash() const { return hash_of(from, move, to); }

  /// ν ∈ R(l)  ∧  (l, ν) –a→ (l′, ν[λ])  ∧  ν[λ] ∉ R(l′)
  z3::expr violation(Encoder& encoder) const {
    const Effect& effect = encoder.effect(move.update);
    return all_of(encoder.context(), {is_in(from, encoder.now()), can_move(move, encoder.now(), effect),
                                      negated(is_in(to, effect.after))});
  }
};

}  // namespace

void add_reachable_invariant(const Problem& problem, const ReachableInvariant& invariant, Queries& queries) {
  const Automaton& source = *problem.claim.source;
  const Semantics semantics = problem.claim.theorem.source;
  if (invariant.states.size() != source.locations.size() || invariant.assumed.size() != source.locations.size()) {
    throw std::invalid_argument("the reachable invariant is for another source");
  }
  const auto at = [&](LocationId l) { return StateSet(invariant.states[l]); };
  Distinct<ContainsStart> starts(queries, problem.budget);
  Distinct<ClosedUnderDelay> delays(queries, problem.budget);
  for (const LocationId l : source.locations.ids()) {
    const Location& location = source.locations[l];
    if (location.initial)
      starts.add({&source.variables, start_condition(location, semantics), at(l)}, {Side::source, l});
    delays.add({at(l), Wait(location)}, {Side::source, l});
  }
  Distinct<ClosedUnderEdge> edges(queries, problem.budget);
  for (const EdgeId id : source.edges.ids()) {
    const Edge& edge = source.edges[id];
    edges.add({at(edge.source), Move(source, id, semantics), at(edge.target)}, {Side::source, edge.source, id});
  }
}

}  // namespace tacert
