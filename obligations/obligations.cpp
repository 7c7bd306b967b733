#include "obligations/obligations.hpp"

#include <algorithm>
#include <stdexcept>

#include "obligations/premises.hpp"

namespace tacert {

bool has_loop(const Network& network) {
  return std::ranges::any_of(network.processes, [](const Process& process) {
    return std::ranges::any_of(process.edges, [](const Edge& edge) { return edge.update->has_loop; });
  });
}

std::vector<Obligation> obligations_of(const Question& question, const Evidence& evidence) {
  std::vector<Obligation> list;
  if (const auto& made = question.reduction; made && !(made->fused.source.empty() && made->fused.target.empty()))
    list.push_back(Obligation::steps_fused);
  if (std::holds_alternative<Frozen<UnmatchedRun>>(evidence)) list.push_back(Obligation::run_excluded);
  if (is_against_bisimilarity(evidence)) return list;
  if (const auto* relation = std::get_if<RelationProof>(&evidence); relation != nullptr && relation->with_observer) {
    require_premise(!question.criterion.no_new_aborts, "an observer does not see aborts");
    list.push_back(Obligation::reachable_invariant);
    return list;
  }
  const MapProof* proof = map_proof_in(evidence);
  if (!question.observed.is_empty() || question.hiding) list.push_back(Obligation::observations_agree);
  if (proof == nullptr) {
    list.insert(list.begin(), {Obligation::starts_related, Obligation::delays_matched, Obligation::actions_matched});
    if (question.criterion.no_new_aborts) list.push_back(Obligation::no_new_aborts);
    return list;
  }
  if (proof->unrolling.suffices && (has_loop(*question.source) || has_loop(*question.target)))
    list.push_back(Obligation::loop_bound);
  if (question.preconditions) list.push_back(Obligation::reset_pred);
  list.push_back(Obligation::map_total);
  list.push_back(Obligation::injective);
  if (question.criterion.scope == Scope::all) list.push_back(Obligation::surjective);
  list.push_back(Obligation::initial_states);
  list.push_back(Obligation::delay_preservation);
  list.push_back(Obligation::action_preservation);
  if (question.criterion.invariants_hold) list.push_back(Obligation::invariants_hold);
  if (question.criterion.no_new_aborts) list.push_back(Obligation::no_new_aborts);
  if (proof->invariant) list.push_back(Obligation::reachable_invariant);
  return list;
}

bool is_about_reachable(Obligation obligation, const Criterion& criterion) {
  const bool ranges_over_scope = obligation == Obligation::map_total || obligation == Obligation::delay_preservation ||
                                 obligation == Obligation::action_preservation;
  return obligation == Obligation::no_new_aborts || (ranges_over_scope && criterion.scope == Scope::reachable);
}

Queries queries_of(Obligation obligation, const Problem& problem, const ReachableInvariant* invariant) {
  Queries queries;
  switch (obligation) {
    case Obligation::loop_bound:
      add_loop_bound(*problem.question.source, Side::source, problem.budget, queries);
      add_loop_bound(*problem.question.target, Side::target, problem.budget, queries);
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
      add_reachable_invariant(problem, *invariant, queries);
      break;
    case Obligation::observations_agree: add_observations_agree(problem, queries); break;
    case Obligation::no_new_aborts: add_no_new_aborts(problem, invariant, queries); break;
    default: throw IllFormed("the relation is missing");
  }
  if (problem.question.is_flat()) return queries;
  if (obligation == Obligation::surjective) add_same_graph(problem, queries);
  if (obligation == Obligation::delay_preservation) {
    add_urgent_syncs(problem, invariant, queries);
    add_shared_rates(problem, invariant, queries);
  }
  if (obligation == Obligation::no_new_aborts) add_aborts_in_syncs(problem, invariant, queries);
  if (obligation == Obligation::action_preservation) {
    add_attendance(problem, invariant, queries);
    add_bystanders(problem, invariant, queries);
    add_same_priorities(problem, queries);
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
