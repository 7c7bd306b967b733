#include "checks/certification.hpp"

#include <fmt/core.h>

#include "obligations/obligations.hpp"
#include "obligations/theorems.hpp"

namespace tacert {

Certification::Certification(SolverPool& solvers, const Claim& checked, const Budget& allowed)
    : pool(solvers), claim(checked), budget(allowed) {
  for (const Obligation obligation : obligations_of(claim)) outcome.obligations.push_back({obligation});
}

std::vector<Answer> Certification::answers_to(const Queries& queries, Obligation obligation, Until until) {
  return pool.discharge(queries, {claim.source->variables, outcome.unrolling, budget}, name_of(obligation), until);
}

Certification::Open Certification::discharge(const Problem& problem, ObligationResult& result,
                                             const ReachableInvariant* invariant, Until until) {
  result = {.obligation = result.obligation,
            .assumes_invariant = invariant != nullptr && is_about_reachable(result.obligation, claim.theorem),
            .open_at = result.open_at};
  if (!result.assumes_invariant && result.obligation != Obligation::reachable_invariant) invariant = nullptr;
  return discharge(queries_of(result.obligation, problem, invariant), claim.source->variables, result, until);
}

Certification::Open Certification::discharge(Queries queries, const Variables& variables, ObligationResult& result,
                                             Until until) {
  result.queries = queries.size();
  for (const auto& query : queries) result.sites += query->sites.size();
  if (result.open_at == OriginId() && !queries.empty()) result.open_at = queries[0]->sites[0].aborting;
  const std::vector<Answer> answers =
      pool.discharge(queries, {variables, outcome.unrolling, budget}, name_of(result.obligation), until);
  Open open;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    if (answers[index] == Answer::unsat) continue;
    open.queries.push_back(std::move(queries[index]));
    open.answers.push_back(answers[index]);
  }
  if (open.queries.empty()) {
    result.verdict = Verdict::proved;
  } else {
    result.open_at = open.queries[0]->sites[0].aborting;
  }
  return open;
}

bool Certification::refute_anywhere(Obligation obligation, const Open& open) {
  for (std::size_t index = 0; index < open.queries.size(); ++index) {
    if (open.answers[index] != Answer::sat) continue;
    const Query* query = open.queries[index].get();
    Session session(pool.main(), claim.source->variables, outcome.unrolling, budget);
    if (const auto sighting = witness_anywhere(session, claim, {obligation, query, query->sites[0]})) {
      refute(*sighting);
      return true;
    }
  }
  return false;
}

void Certification::refute(const Sighting& sighting) {
  const Obligation obligation = sighting.witness.obligation;
  std::optional<Counterexample> found = replayer().replay(sighting.witness);
  if (!found) throw std::logic_error(fmt::format("a counterexample to {} does not replay", name_of(obligation)));
  found->zero_delay_only = sighting.zero_delay_only;
  for (ObligationResult& result : outcome.obligations) {
    if (result.obligation != obligation) continue;
    result.verdict = Verdict::refuted;
    result.reason.clear();
    result.counterexample = found;
  }
}

}  // namespace tacert
