// The queries on all states, and the states at which they fail.

#include "obligations/obligations.hpp"
#include "tactics/witnesses.hpp"
#include "tactics/work.hpp"

namespace tacert {

namespace {

/// For a loop that need not end in all states, until a search has seen how long it takes in the reachable ones.
constexpr unsigned turns_of_open_loops = 8;

/// Leaves open what the judge does not prove as `work.proof` is.
void ask_open(Work& work) {
  for (const Obligation each : work.open()) {
    if (work.judge.ask(each, work.proof, Until::first_failure).is_proved()) {
      work.proof.left_open.erase(each);
    } else if (each == Obligation::loop_bound && !work.checker.pool().is_allowance_used_up()) {
      throw LimitError("Z3 could not decide whether a loop ends");
    }
  }
}

void bound_loops(Work& work) {
  const Claim& claim = work.claim;
  Unrolling unrolling{turns_of_open_loops, false};
  try {
    const unsigned known =
        claim.source_unrolling ? *claim.source_unrolling : work.checker.unrolling_for(*claim.source, work.budget);
    unrolling = std::max(known, work.checker.unrolling_for(*claim.target, work.budget));
  } catch (const UnboundedLoop& error) {
    if (work.checker.pool().is_allowance_used_up()) return;
    work.unbounded_loop = error.what();
  }
  work.is_loop_bound_due = false;
  work.restart(unrolling);
  ask_open(work);
}

}  // namespace

/// Equal updates are equal however long their loops take, so a bound is looked for only if something is left open.
Offer on_all_states(Work& work) {
  const Claim& claim = work.claim;
  if (work.needs_relation()) return std::nullopt;
  if (work.round > 0 && !work.is_map_open()) return std::nullopt;
  work.in_turn([&] {
    if (work.has_unrolling || !(has_loop(*claim.source) || has_loop(*claim.target))) return ask_open(work);
    work.is_loop_bound_due = true;
    work.restart({0, false});
    if (!claim.source_unrolling) ask_open(work);
    if (claim.source_unrolling || (work.is_exact() && !work.open().empty())) bound_loops(work);
  });
  work.has_unrolling = true;
  return work.offer();
}

Offer with_loop_bound(Work& work) {
  if (!work.is_loop_bound_due || !work.is_map_open()) return std::nullopt;
  work.has_unrolling = false;  // should it reach a limit
  work.in_turn([&] { bound_loops(work); });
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
    if (each == Obligation::loop_bound || is_about_reachable(each, work.claim.criterion)) continue;
    if (auto witness = witness_for(work.judge.ask(each, work.proof))) {
      work.add(std::move(*witness));
    } else if (work.is_exact()) {
      work.proof.left_open[each] =
          work.unbounded_loop.empty() ? "Z3 neither proves it nor gives a counterexample" : work.unbounded_loop;
    }
  }
  return work.offer();
}

}  // namespace tacert
