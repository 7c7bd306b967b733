#include "obligations/obligations.hpp"

#include <stdexcept>

namespace tacert {

Queries queries_of(Obligation obligation, const Problem& problem, const ReachableInvariant* invariant) {
  Queries queries;
  switch (obligation) {
    case Obligation::loop_bound:
      add_loop_bound(*problem.claim.source, Side::source, problem.budget, queries);
      add_loop_bound(*problem.claim.target, Side::target, problem.budget, queries);
      break;
    case Obligation::reset_pred: add_reset_pred(problem, queries); break;
    case Obligation::map_total: add_map_total(problem, invariant, queries); break;
    case Obligation::injective: add_injective(problem, queries); break;
    case Obligation::surjective: add_surjective(problem, queries); break;
    case Obligation::initial_states: add_initial_states(problem, queries); break;
    case Obligation::delay_preservation: add_delay_preservation(problem, invariant, queries); break;
    case Obligation::action_preservation: add_action_preservation(problem, invariant, queries); break;
    case Obligation::invariants_hold: add_invariants_hold(problem, queries); break;
    case Obligation::reachable_invariant:
      if (invariant == nullptr) throw std::invalid_argument("there is no reachable invariant to check");
      add_reachable_invariant(problem, *invariant, *invariant, queries);
      break;
    case Obligation::observations_agree: add_observations_agree(problem, queries); break;
    case Obligation::no_new_aborts: add_no_new_aborts(problem, invariant, queries); break;
    case Obligation::starts_related:
    case Obligation::delays_matched:
    case Obligation::actions_matched: throw std::invalid_argument("this obligation is about a relation");
  }
  if (problem.claim.is_flat()) return queries;
  if (obligation == Obligation::surjective) add_same_graph(problem, queries);
  if (obligation == Obligation::delay_preservation) add_urgent_syncs(problem, invariant, queries);
  if (obligation == Obligation::no_new_aborts) add_aborts_in_syncs(problem, invariant, queries);
  if (obligation == Obligation::action_preservation) {
    add_attendance(problem, invariant, queries);
    add_bystanders(problem, invariant, queries);
  }
  return queries;
}

Queries queries_of(Obligation obligation, const RelationProblem& problem) {
  Queries queries;
  switch (obligation) {
    case Obligation::starts_related: add_starts_related(problem, queries); break;
    case Obligation::delays_matched: add_delays_matched(problem, queries); break;
    case Obligation::actions_matched: add_actions_matched(problem, queries); break;
    case Obligation::observations_agree: add_observations_agree(problem, queries); break;
    case Obligation::no_new_aborts: add_no_new_aborts(problem, queries); break;
    default: throw std::invalid_argument("this obligation is about a map");
  }
  return queries;
}

}  // namespace tacert
