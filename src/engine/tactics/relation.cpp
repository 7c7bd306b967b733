// The searches for bisimilarity without a map.

#include "search/bisimilarity/strategies.hpp"
#include "search/hiding/unmatched_runs.hpp"
#include "tactics/relation_work.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

/// In a larger network, the first rounds look for a difference only where a query has failed.
constexpr std::size_t few_watched = 32;

/// A word is easier to follow, where there is one.
Strategy along_word(Strategy strategy, const Work& work) {
  const Replayer& sides = work.replayer();
  if (work.claim.hiding) return strategy;
  try {
    if (const auto word = word_beside(strategy, sides, work.budget); word && sides.confirms(*word))
      return strategy_from(sides, *word);
  } catch (const LimitError&) {
    return strategy;
  }
  return strategy;
}

}  // namespace

/// A relation that has proved the rest often excludes new aborts as well.
Offer earlier_relation(Work& work) {
  return work.round == 0 && work.earlier != nullptr && work.earlier->map_proof() == nullptr
             ? Offer(work.earlier->evidence())
             : Offer();
}

Offer run_in_lockstep(Work& work) {
  if (!work.needs_relation() || work.is_exact() || work.relation().has_lockstep_ended || !has_partners(work.claim))
    return std::nullopt;
  RelationWork& own = work.relation();
  const bool everywhere =
      work.round > 2 || own.first_failures.empty() || work.claim.source->processes.size() <= few_watched;
  own.has_lockstep_ended = true;  // should it reach a limit
  if (!own.lockstep || (everywhere && !own.looks_everywhere)) {
    own.looks_everywhere = everywhere;
    own.lockstep.emplace(work.replayer(), own.partners(work.claim), own.first_failures, everywhere);
  }
  std::optional<Strategy> found = own.lockstep->go_on(work.effort() + 4 * work.size(), work.budget);
  own.lockstep_states = own.lockstep->explorations().states();
  own.near_miss = own.lockstep->movers_of_near_miss();
  if (own.runs.empty()) own.runs = own.lockstep->partings();
  own.has_lockstep_ended = found || (everywhere && own.lockstep->explorations().is_over());
  if (own.has_lockstep_ended) own.lockstep.reset();
  work.wants_more |= !own.has_lockstep_ended;
  return found ? Offer(std::move(*found)) : Offer();
}

/// Where the two have the same words, the difference may lie in the choices of a few processes.
Offer game_of_suspects(Work& work) {
  if (!work.needs_relation() || work.is_exact() || (work.claim.hiding && work.claim.hiding->channels))
    return std::nullopt;
  const RelationWork& own = work.relation();
  std::vector<ProcessId> movers = own.near_miss;
  if (movers.empty() && !own.first_failures.empty()) movers = {own.first_failures[0].process};
  // A hidden process that just one side has can tell only on its neighbours.
  const bool is_lone = movers.empty() && !has_partners(work.claim);
  if (is_lone) movers = {without_partner(work.claim).at(0)};
  if (movers.empty() || (work.round == 0 && !is_lone)) return std::nullopt;
  const std::size_t count = std::max(movers.size(), work.round + (is_lone ? 3 : 0));
  const Side side = is_lone && work.claim.process(Side::source, movers[0]).edges.empty() ? Side::target : Side::source;
  for (const ProcessId id : by_distance(work.claim.network(side), movers, count)) {
    if (movers.size() < count && std::ranges::count(movers, id) == 0) movers.push_back(id);
  }
  if (2 * movers.size() > work.claim.source->processes.size()) return std::nullopt;
  std::optional<BisimilarityFinding> finding =
      BisimilarityGame(work.replayer(), movers).go_on(work.effort() / 16, work.budget);
  auto* strategy = finding ? std::get_if<Strategy>(&*finding) : nullptr;
  return strategy != nullptr ? Offer(std::move(*strategy)) : Offer();
}

Offer whole_game(Work& work) {
  if (!work.needs_relation() || work.relation().has_game_ended) return std::nullopt;
  RelationWork& own = work.relation();
  if (work.is_too_early_for_game()) return work.ask_for_more();
  own.has_game_ended = true;  // should it reach a limit
  if (!own.game) own.game.emplace(work.replayer());
  const bool is_alone = work.is_exact() || own.has_lockstep_ended;
  own.round_of_game = work.round;
  std::optional<BisimilarityFinding> finding =
      own.game->go_on(is_alone && !work.claim.hiding ? 2 * work.effort() : work.effort() / 4, work.budget);
  own.game_size = own.game->size();
  own.has_game_ended = finding.has_value();
  if (!finding) return work.ask_for_more();
  own.game.reset();
  if (auto* relation = std::get_if<Bisimulation>(&*finding)) return RelationProof{Frozen(std::move(*relation))};
  auto& strategy = std::get<Strategy>(*finding);
  if (work.claim.hiding) std::ranges::move(runs_in(strategy), std::back_inserter(own.runs));
  return along_word(std::move(strategy), work);
}

}  // namespace tacert
