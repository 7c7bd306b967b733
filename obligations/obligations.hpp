#pragma once

#include "obligations/problem.hpp"

// One function for each obligation; each has a file of its own, which states its formula.

namespace tacert {

bool has_loop(const Network& network);

/// The obligations that make `evidence` a proof of `question`, in the order in which they are reported.
std::vector<Obligation> obligations_of(const Question& question, const Evidence& evidence);

/// Whether `obligation` is asked of reachable states only, and so may assume a reachable invariant.
bool is_about_reachable(Obligation obligation, const Criterion& criterion);

/// The queries of `obligation`. Those over the scope assume `invariant`, if there is one;
/// `reachable-invariant` needs it.
Queries queries_of(Obligation obligation, const Problem& problem, const ReachableInvariant* invariant = nullptr);

struct RelationProblem;
Queries queries_of(Obligation obligation, const RelationProblem& problem);

void add_loop_bound(const Network& network, Side side, const Budget& budget, Queries& queries);
void add_reset_pred(const Problem& problem, Queries& queries);
void add_map_total(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_injective(const Problem& problem, Queries& queries);
void add_surjective(const Problem& problem, Queries& queries);
void add_initial_states(const Problem& problem, Queries& queries);
void add_delay_preservation(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_action_preservation(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_invariants_hold(const Problem& problem, Queries& queries);
void add_reachable_invariant(const Problem& problem, const ReachableInvariant& invariant, Queries& queries);
void add_observations_agree(const Problem& problem, Queries& queries);
void add_no_new_aborts(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);

// Those on a relation.
void add_starts_related(const RelationProblem& problem, Queries& queries);
void add_delays_matched(const RelationProblem& problem, Queries& queries);
void add_actions_matched(const RelationProblem& problem, Queries& queries);
void add_observations_agree(const RelationProblem& problem, Queries& queries);
void add_no_new_aborts(const RelationProblem& problem, Queries& queries);

// The further conditions of the rule for networks.
void add_bystanders(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_attendance(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_urgent_syncs(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_shared_rates(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_same_priorities(const Problem& problem, Queries& queries);
void add_aborts_in_syncs(const Problem& problem, const ReachableInvariant* invariant, Queries& queries);
void add_same_graph(const Problem& problem, Queries& queries);

}  // namespace tacert
