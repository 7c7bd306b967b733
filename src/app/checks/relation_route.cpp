// Bisimilarity without a map. The search gives a relation or a strategy, and neither counts until it is checked.

#include <fmt/core.h>

#include "checks/certification.hpp"
#include "interpreter/strategy.hpp"
#include "model/limits.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"
#include "obligations/theorems.hpp"
#include "search/bisimilarity/strategies.hpp"

namespace tacert {
namespace {

void prove_by(Certification& work, Bisimulation found) {
  Outcome& outcome = work.outcome;
  // The integers are numbers in these queries, so a loop is unrolled only as far as it runs.
  outcome.unrolling = limits::unrolling;
  const RelationProblem problem(work.claim, outcome.relation.emplace(std::move(found)), work.budget);
  for (ObligationResult& result : outcome.obligations) {
    if (work.discharge(queries_of(result.obligation, problem), problem.sides.variables, result,
                       Certification::Until::first_failure)
            .queries.empty()) {
      continue;
    }
    const bool has_loops = has_loop(*work.claim.source) || has_loop(*work.claim.target);
    throw LimitError(fmt::format("Z3 does not confirm the relation that the search gave{}",
                                 has_loops ? fmt::format("; a loop may take over {} turns", limits::unrolling) : ""));
  }
}

}  // namespace

void refute_by(const Replayer& sides, Strategy strategy, Outcome& outcome) {
  if (!wins(sides, strategy)) throw LimitError("the interpreter does not confirm the strategy that the search gave");
  outcome.verdict = Verdict::refuted;
  outcome.obligations.clear();
  outcome.strategy = std::move(strategy);
}

void decide_by_relation(Certification& work, const BisimilaritySearch& search) {
  const Replayer& sides = work.replayer();
  BisimilarityFinding finding = search(sides, work.budget);
  if (auto* relation = std::get_if<Bisimulation>(&finding)) return prove_by(work, std::move(*relation));
  const Strategy& strategy = std::get<Strategy>(finding);
  refute_by(sides, strategy, work.outcome);
  const std::optional<DistinguishingWord> word = word_beside(strategy, sides, work.budget);
  if (!word || !sides.confirms(*word)) return;
  refute_by(sides, strategy_from(sides, *word), work.outcome);
  work.outcome.distinguishing = word;
}

}  // namespace tacert
