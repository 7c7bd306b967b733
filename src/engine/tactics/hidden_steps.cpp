// The searches that only a weak relation needs.

#include "search/hiding/observer.hpp"
#include "search/hiding/unmatched_runs.hpp"
#include "tactics/relation_work.hpp"
#include "tactics/work.hpp"
#include "terms/state_maps.hpp"

namespace tacert {
namespace {

/// A run that a search has reason to suspect gets so many times the work of a round.
constexpr std::size_t share_of_suspect_run = 4;
constexpr std::size_t rounds_after_game = 2;

bool needs_weak_relation(const Work& work) { return work.needs_relation() && work.claim.hiding; }

/// Whether the side that answers this one may hide a step within a delay.
bool is_answered_in_time(const Claim& claim, Side side) {
  return claim.criterion.challenges(side) && has_timed_hidden_steps(claim, other(side));
}

/// Hides just what only one side has: processes, and the steps out of urgent locations.
Question with_least_hidden(const Claim& claim) {
  Question least = claim;
  const std::vector<ProcessId> alone = without_partner(claim);
  least.hiding = Hiding{.processes{alone.begin(), alone.end()}};
  bool hides = !alone.empty();
  for (const Side side : both_sides) {
    Network network = claim.network(side);
    for (const ProcessId id : claim.processes()) {
      const auto theirs = locations_by_name(claim.process(other(side), id));
      for (Location& each : network.processes[id].locations) {
        each.hides_steps = each.urgent.is_true() && !theirs.contains(each.name);
        hides |= each.hides_steps;
      }
    }
    (side == Side::source ? least.source : least.target) = std::make_shared<const Network>(std::move(network));
  }
  if (!hides) least.hiding.reset();
  return least;
}

}  // namespace

/// Timed hidden steps give very many answers. If both sides have the same, one each will do.
Offer game_with_less_hidden(Work& work) {
  if (!needs_weak_relation(work) || work.relation().has_plainer_game_ended) return std::nullopt;
  RelationWork& own = work.relation();
  if (work.is_too_early_for_game()) return work.ask_for_more();
  own.has_plainer_game_ended = true;  // should it reach a limit
  if (work.claim.names.differs_in(NameKind::process) ||
      2 * without_partner(work.claim).size() > work.claim.source->processes.size() ||
      std::ranges::none_of(both_sides, std::bind_front(is_answered_in_time, std::cref(work.claim))))
    return std::nullopt;
  if (!own.plainer_game) own.plainer_game = std::make_unique<RelationWork::PlainerGame>(with_least_hidden(work.claim));
  std::optional<BisimilarityFinding> finding = own.plainer_game->game.go_on(work.effort() / 4, work.budget);
  own.has_plainer_game_ended = finding.has_value();
  if (!finding) return work.ask_for_more();
  own.plainer_game.reset();
  if (auto* relation = std::get_if<Bisimulation>(&*finding)) return RelationProof{Frozen(std::move(*relation))};
  std::ranges::move(runs_in(std::get<Strategy>(*finding)), std::back_inserter(own.runs));
  return std::nullopt;
}

Offer with_target_as_observer(Work& work) {
  if (!needs_weak_relation(work) || work.claim.criterion.no_new_aborts || work.relation().has_observer_run)
    return std::nullopt;
  RelationWork& own = work.relation();
  std::optional<WithObserver> both;
  try {
    both = with_observer(work.claim);
  } catch (const IllFormed&) {
    return std::nullopt;
  }
  work.ask_for_more();
  if (std::optional<Run> run = run_past_observer(work.replayer(), *both, work.effort(), work.budget)) {
    // A target with a choice may follow in another way.
    own.has_observer_run = true;
    own.runs.emplace(own.runs.begin(), Side::source, std::move(*run));
  }
  if (own.has_observer_run || own.has_tried_observer_lemmas) return std::nullopt;
  std::optional<Lemmas> lemmas =
      observer_lemmas(*both, work.claim.criterion.source, share_of_suspect_run * work.effort());
  own.has_tried_observer_lemmas = lemmas.has_value();
  return lemmas ? Offer(RelationProof{.with_observer = Frozen(std::move(*lemmas))}) : Offer();
}

/// Each round starts anew, with more work.
Offer unmatched_run(Work& work) {
  if (!needs_weak_relation(work)) return std::nullopt;
  const Criterion& criterion = work.claim.criterion;
  const RelationWork& own = work.relation();
  // A model whose game has come to its end is small, and needs no long search.
  if (own.has_near_miss() && work.round > own.round_of_game + rounds_after_game) return std::nullopt;
  work.ask_for_more();
  RunExclusion exclusion(work.replayer());
  std::vector<std::pair<Side, Run>> runs = own.runs;
  if (own.has_near_miss()) std::ranges::move(runs_in(own.game.value().near_miss().value()), std::back_inserter(runs));
  for (const auto& [side, run] : runs) {
    if (!criterion.challenges(side) || exclusion.work() > share_of_suspect_run * work.effort()) continue;
    if (Offer found = exclusion.refute(side, run, false, share_of_suspect_run * work.effort())) return found;
  }
  for (const Side side : both_sides) {
    if (!criterion.challenges(side)) continue;
    if (Offer found = search_unmatched_run(work.replayer(), side, exclusion, work.effort() / 2, work.budget))
      return found;
  }
  return std::nullopt;
}

}  // namespace tacert
