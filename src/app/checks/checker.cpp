#include "checks/checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "checks/certification.hpp"
#include "model/limits.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"
#include "search/words.hpp"

namespace tacert {
namespace {

/// Runs `work`, and gives the reason if a limit ended it.
template <class Work>
std::optional<std::string> limit_reached(SolverPool& pool, const Budget& budget, const Work& work) {
  std::string reason;
  try {
    const Budget::InForce in_force(budget);
    work();
    if (budget.is_spent()) pool.discard();  // the watchdog may have struck after the last answer
    return std::nullopt;
  } catch (const LimitError& error) {
    reason = error.what();
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) {
      pool.abandon();
      return Budget::out_of_memory;
    }
    pool.discard();
    // Z3 throws if it is interrupted outside a check.
    if (!budget.is_spent() || dynamic_cast<const z3::exception*>(&error) == nullptr) throw;
  }
  if (!budget.is_spent()) return reason;
  pool.discard();
  return Budget::spent;
}

unsigned find_unrolling(SolverPool& pool, const Network& network, const Budget& budget) {
  Queries queries;
  add_loop_bound(network, Side::source, budget, queries);
  if (queries.empty()) return 0;
  for (unsigned turns = 1;; turns = turns < 8 ? turns + 1 : 2 * turns) {
    const std::vector<Answer> answers = pool.discharge(queries, {network.variables, turns, budget}, "loop-bound");
    Queries open;
    for (std::size_t index = 0; index < answers.size(); ++index) {
      if (answers[index] != Answer::unsat) open.push_back(std::move(queries[index]));
    }
    queries = std::move(open);
    if (queries.empty()) return turns;
    if (turns < limits::unrolling) continue;
    const Site& site = queries[0]->sites[0];
    const Edge& edge = network.edge({site.process, site.edge.value_or(EdgeId())});
    throw LimitError(located(network.file, network.position(edge.origin),
                             fmt::format("a loop cannot be shown to end within {} turns", turns)));
  }
}

void find_word(Certification& work, const Witness& witness) {
  Word hint;
  if (witness.run) {
    for (const Step& step : witness.run->steps) hint.push_back(step.label);
    if (witness.label) hint.push_back(*witness.label);
  }
  const auto word = find_distinguishing_word(work.replayer(), hint, work.budget);
  if (word && work.replayer().confirms(*word)) work.outcome.distinguishing = word;
}

/// Gives the outcome its verdict, and each open obligation a reason.
void sum_up(Certification& work, const std::optional<std::string>& limit) {
  Outcome& outcome = work.outcome;
  if (outcome.strategy) return;
  for (ObligationResult& result : outcome.obligations) {
    if (result.verdict != Verdict::unknown) continue;
    if (result.reason.empty()) {
      result.reason = limit.value_or("it was left open");
    } else if (limit && !work.claim.is_flat()) {
      result.reason += ", and " + *limit;
    }
    if (outcome.reason.empty()) outcome.reason = result.reason;
  }
  if (outcome.counterexample() != nullptr) {
    outcome.verdict = Verdict::refuted;
    outcome.reason.clear();
  } else if (outcome.reason.empty()) {
    outcome.verdict = Verdict::proved;
  }
}

/// With no verdict, and one more obligation. `reachable-invariant` stays last.
Outcome with_result(Outcome outcome, ObligationResult result) {
  outcome.verdict = Verdict::unknown;
  outcome.obligations.insert(outcome.obligations.end() - (outcome.invariant ? 1 : 0), std::move(result));
  return outcome;
}

/// Tries `no-new-aborts` under the relation or the invariant of the proof. If that fails, it opens again all that rests
/// on those, as a certificate has room for just one.
bool prove_by_same_evidence(Certification& work) {
  Outcome& outcome = work.outcome;
  ObligationResult& result = outcome.result_of(Obligation::no_new_aborts);
  constexpr auto until = Certification::Until::first_failure;
  if (const auto& relation = outcome.relation) {
    const RelationProblem problem(work.claim, *relation, work.budget);
    work.discharge(queries_of(result.obligation, problem), problem.sides.variables, result, until);
  } else {
    work.discharge(Problem(work.claim, work.budget, outcome.concerned), result,
                   outcome.invariant ? &*outcome.invariant : nullptr, until);
  }
  if (result.verdict == Verdict::proved) return true;
  if (outcome.invariant) outcome.obligations.pop_back();
  for (ObligationResult& each : outcome.obligations) {
    if (outcome.relation || each.assumes_invariant ||
        (!outcome.concerned.empty() && depends_on_concern(each.obligation)))
      each = {.obligation = each.obligation, .open_at = each.open_at};
  }
  outcome.relation.reset();
  outcome.invariant.reset();
  outcome.concerned.clear();
  return false;
}

}  // namespace

Checker::Checker(unsigned jobs, Search search, BisimilaritySearch relation_search)
    : pool_(std::make_unique<SolverPool>(jobs)),
      search_(std::move(search)),
      relation_search_(std::move(relation_search)) {}

Checker::~Checker() = default;

Outcome Checker::check(const Claim& claim, const Budget& budget, Effort effort) {
  Certification work(*pool_, claim, budget);
  Outcome& outcome = work.outcome;
  const auto limit = limit_reached(*pool_, budget, [&] {
    if (claim.needs_relation()) return decide_by_relation(work, relation_search_);
    const unsigned known =
        claim.source_unrolling ? *claim.source_unrolling : find_unrolling(*pool_, *claim.source, budget);
    outcome.unrolling = std::max(known, find_unrolling(*pool_, *claim.target, budget));
    const bool searches = effort == Effort::full;
    claim.is_flat() ? decide_flat(work, searches ? &search_ : nullptr) : decide_network(work, searches);
  });
  sum_up(work, limit);
  if (const Counterexample* found = outcome.counterexample(); found != nullptr && !found->abort)
    limit_reached(*pool_, budget, [&] { find_word(work, found->witness); });
  return std::move(outcome);
}

Outcome Checker::check_aborts(const Claim& claim, const Outcome& proved, const Budget& budget) {
  Certification work(*pool_, claim, budget);
  Outcome& outcome = work.outcome = with_result(proved, {Obligation::no_new_aborts});
  const auto limit = limit_reached(*pool_, budget, [&] {
    if (prove_by_same_evidence(work)) return;
    if (claim.needs_relation()) return decide_by_relation(work, relation_search_);
    claim.is_flat() ? decide_flat(work, &search_) : decide_network(work, true);
  });
  sum_up(work, limit);
  if (outcome.counterexample() == nullptr) return std::move(outcome);
  return with_refutation(proved, outcome.result_of(Obligation::no_new_aborts));
}

Outcome with_refutation(const Outcome& proved, ObligationResult refuted) {
  refuted.assumes_invariant = false;  // the proof's is not the one that was tried for it
  Outcome outcome = with_result(proved, std::move(refuted));
  outcome.verdict = Verdict::refuted;
  return outcome;
}

unsigned Checker::unrolling_for(const Network& network, const Budget& budget) {
  unsigned turns = 0;
  const auto limit = limit_reached(*pool_, budget, [&] { turns = find_unrolling(*pool_, network, budget); });
  if (limit) throw LimitError(*limit);
  return turns;
}

}  // namespace tacert
