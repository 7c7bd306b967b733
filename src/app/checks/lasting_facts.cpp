// Houdini, after Flanagan and Leino: each round drops the facts that do not follow from all of them before a step.

#include "checks/lasting_facts.hpp"

#include <algorithm>

#include "obligations/obligations.hpp"

namespace tacert {
namespace {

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

/// Makes each fact at the `shaky` places true unless it follows from `premise`.
void weed(Certification& work, const Problem& problem, const ReachableInvariant& premise, std::set<Place> shaky,
          Facts& facts) {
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
    Queries queries;
    add_reachable_invariant(problem, premise, conclusion, queries);
    const std::vector<Answer> answers = work.answers_to(queries, Obligation::reachable_invariant);
    std::set<Place> failed;
    for (std::size_t each = 0; each < answers.size(); ++each) {
      if (answers[each] != Answer::unsat) add_ends(*queries[each], *work.claim.source, failed);
    }
    for (const auto& [process, l] : failed) facts[process][l].at(index) = truth(true);
    std::erase_if(shaky, [&](Place place) { return facts[place.first][place.second].size() == index + 1; });
  }
}

}  // namespace

std::optional<ReachableInvariant> lasting_facts(Certification& work, const Problem& problem, Facts facts,
                                                ObligationResult& result) {
  for (std::size_t round = 0; round < most_rounds; ++round) {
    bool is_any_left = false;
    for (auto& own : facts) {
      for (std::vector<Expr>& each : own) {
        std::erase(each, truth(true));
        is_any_left |= !each.empty();
      }
    }
    if (!is_any_left) break;
    ReachableInvariant invariant = invariant_of(facts);
    std::set<Place> shaky;
    for (const auto& query : work.discharge(problem, result, &invariant).queries)
      add_ends(*query, *work.claim.source, shaky);
    if (shaky.empty()) return invariant;
    weed(work, problem, invariant, std::move(shaky), facts);
  }
  return std::nullopt;
}

}  // namespace tacert
