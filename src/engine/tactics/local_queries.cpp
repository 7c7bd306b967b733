// The queries on all states, and the states at which they fail.

#include "obligations/obligations.hpp"
#include "tactics/witnesses.hpp"
#include "tactics/work.hpp"

namespace tacert {

Offer on_all_states(Work& work) {
  const Claim& claim = work.claim;
  if (claim.matching.sharing == Sharing::own_variables) return std::nullopt;
  if (!work.has_unrolling) {
    const unsigned known =
        claim.source_unrolling ? *claim.source_unrolling : work.checker.unrolling_for(*claim.source, work.budget);
    work.proof.unrolling = std::max(known, work.checker.unrolling_for(*claim.target, work.budget));
  }
  for (const Obligation each : work.open()) {
    if (work.judge.ask(each, work.proof, Until::first_failure).is_proved()) {
      work.proof.left_open.erase(each);
    } else if (each == Obligation::loop_bound) {
      throw LimitError("Z3 could not decide whether a loop ends");
    }
  }
  work.has_unrolling = true;
  return work.offer();
}

/// For the obligations that need no run. In a network the other processes stay at their starts.
Offer state_of_failed_query(Work& work) {
  if (!work.is_map_open() || work.claim.criterion.bisimilarity) return std::nullopt;
  const auto witness_for = [&](const Answers& answers) -> std::optional<Witness> {
    for (std::size_t index = 0; index < answers.answers.size(); ++index) {
      if (answers.answers[index] != Answer::sat) continue;
      const Query* query = answers.open.queries[index].get();
      Session session(work.checker.pool().main(), work.claim.source->variables, work.proof.unrolling, work.budget);
      for (const Site& site : query->sites) {
        if (!work.is_exact() && !work.claim.network(site.side).location(site.process, site.location).initial) continue;
        auto witness = witness_anywhere(session, work.claim, {answers.premises.obligation, query, site});
        if (witness && work.replayer().replay(*witness)) return witness;
        break;
      }
    }
    return std::nullopt;
  };
  for (const Obligation each : work.open()) {
    if (is_about_reachable(each, work.claim.criterion)) continue;
    if (auto witness = witness_for(work.judge.ask(each, work.proof))) {
      work.add(std::move(*witness));
    } else if (work.is_exact()) {
      work.proof.left_open[each] = "a query is not proved, but gives no counterexample";
    }
  }
  return work.offer();
}

}  // namespace tacert
