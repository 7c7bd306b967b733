// Guessed facts as premises. Houdini, after Flanagan and Leino, keeps the largest part of them that is inductive: each
// round drops the facts that do not follow from all of them before a step.

#include <algorithm>

#include "obligations/obligations.hpp"
#include "search/cheap_facts.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

/// Facts from the search are tried for all the processes of a network of this size, and else for so many suspects.
constexpr std::size_t few_processes = 16;
constexpr std::size_t most_rounds = 32;

using Place = std::pair<ProcessId, LocationId>;

ReachableInvariant invariant_of(const Facts& facts) {
  ReachableInvariant invariant;
  for (const auto& own : facts) {
    invariant.push_back({{}, Table<LocationId, bool>(own.size(), true)});
    for (const std::vector<Expr>& each : own) invariant.back().states.push_back({conjunction(each)});
  }
  return invariant;
}

/// Where the steps of a query end.
void add_ends(const Query& query, const Network& source, std::set<Place>& places) {
  for (const Site& site : query.sites)
    places.emplace(site.process, site.edge ? source.edge({site.process, *site.edge}).target : site.location);
}

/// Makes each fact at the `shaky` places true unless it follows from the invariant of `premises`.
void weed(Work& work, const Premises& premises, std::set<Place> shaky, Facts& facts) {
  std::erase_if(shaky, [&](Place place) {
    std::vector<Expr>& own = facts[place.first][place.second];
    if (own.size() == 1) own.clear();
    return own.empty();
  });
  for (std::size_t index = 0; !shaky.empty(); ++index) {
    Facts asked;
    for (const auto& own : facts) asked.emplace_back(own.size());
    for (const auto& [process, l] : shaky) asked[process][l] = {facts[process][l][index]};
    const ReachableInvariant conclusion = invariant_of(asked);
    QuerySet set{premises.obligation, {}, &work.claim.source->variables, premises.unrolling};
    add_reachable_invariant(work.judge.queries().problem(premises), *premises.invariant, conclusion, set.queries);
    const std::vector<Answer> answers = work.checker.pool().answers(set, work.budget, Until::end);
    std::set<Place> failed;
    for (std::size_t each = 0; each < answers.size(); ++each) {
      if (answers[each] != Answer::unsat) add_ends(*set.queries[each], *work.claim.source, failed);
    }
    for (const auto& [process, l] : failed) facts[process][l].at(index) = truth(true);
    std::erase_if(shaky, [&](Place place) { return facts[place.first][place.second].size() == index + 1; });
  }
}

/// Empty if no fact is left.
Frozen<ReachableInvariant> remaining(Facts& facts) {
  bool is_any_left = false;
  for (auto& own : facts) {
    for (std::vector<Expr>& each : own) {
      std::erase(each, truth(true));
      is_any_left |= !each.empty();
    }
  }
  return is_any_left ? Frozen(invariant_of(facts)) : Frozen<ReachableInvariant>();
}

/// Keeps the facts that are inductive, and retries the failed queries with them as premises.
Offer under_facts(Work& work, Facts facts, std::vector<ProcessId> focus) {
  MapProof candidate = work.candidate(std::move(focus), remaining(facts));
  // A product has many edges, so first see whether all the facts together would help.
  const auto is_helped = [&](Obligation each) {
    return work.judge.ask(each, candidate, Until::first_failure).is_proved();
  };
  if (work.is_exact() && std::ranges::none_of(work.open(), is_helped)) return std::nullopt;
  for (std::size_t round = 1; candidate.invariant; ++round) {
    const Answers& closure = work.judge.ask(Obligation::reachable_invariant, candidate);
    if (closure.is_proved()) break;
    std::set<Place> shaky;
    for (const auto& query : closure.open.queries) add_ends(*query, *work.claim.source, shaky);
    weed(work, closure.premises, std::move(shaky), facts);
    candidate.invariant = round < most_rounds ? remaining(facts) : Frozen<ReachableInvariant>();
  }
  work.adopt(std::move(candidate));
  return work.offer();
}

bool has_reachable_part(const Claim& claim) {
  return claim.criterion.scope == Scope::reachable || claim.criterion.no_new_aborts;
}

Facts facts_at_hand(const Claim& claim) { return has_reachable_part(claim) ? own_invariants(*claim.source) : Facts(); }

}  // namespace

/// Most models keep their own invariants, and those often suffice. They cost no search.
Offer under_location_invariants(Work& work) {
  return work.is_map_open() ? under_facts(work, facts_at_hand(work.claim), {}) : Offer();
}

Offer with_focus(Work& work) {
  return work.is_map_open() && !work.is_exact() ? under_facts(work, facts_at_hand(work.claim), work.suspects) : Offer();
}

Offer under_sampled_invariant(Work& work) {
  if (!work.is_map_open() || work.is_exact() || !has_reachable_part(work.claim)) return std::nullopt;
  const std::vector<ProcessId> focus =
      work.claim.source->processes.size() <= few_processes ? work.claim.processes().all() : work.suspects;
  const std::vector<ProcessId> sampled(focus.begin(),
                                       focus.begin() + std::min<std::ptrdiff_t>(std::ssize(focus), few_processes));
  return under_facts(work, facts_of(*work.claim.source, work.seen, sampled), focus);
}

}  // namespace tacert
