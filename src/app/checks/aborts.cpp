#include "checks/aborts.hpp"

#include "interpreter/replay.hpp"
#include "report/aborts.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "solver/solver_pool.hpp"
#include "tactics/flattening.hpp"

namespace tacert {
namespace {

/// For each stage, beyond the time that the proof took.
constexpr std::chrono::milliseconds time_for_aborts{2'000};
/// The game on whole states has had its turn before such a proof, and only that can rule out an abort then.
constexpr std::chrono::milliseconds time_after_observer{250};
/// A larger product could not be searched in that time.
constexpr std::size_t searchable_product = 50'000;

Claim without_new_aborts(Claim claim) {
  claim.criterion.no_new_aborts = true;
  return claim;
}

/// The claim with `no_new_aborts`, and its outcome.
Checked decide_stronger(Checker& checker, const Checked& proved, const Loading& loading, Afterwards& afterwards,
                        const MakeUnmapped& unmapped, OriginId& open_at) {
  const auto limits = [&](const Budget& budget) {
    return Loading{loading.warn, std::min(loading.max_product, searchable_product), budget, loading.route};
  };
  const auto time = proved.outcome.observer_lemmas() != nullptr ? time_after_observer : time_for_aborts;
  // A map compares the aborts of a simulation in the wrong direction.
  Checked strong = proved.claim.criterion.simulation && proved.outcome.map_proof() != nullptr
                       ? Checked{proved.claim, {}}
                       : checker.decide_aborts(proved, limits(afterwards.budget(time)), open_at);
  if (!strong.claim.criterion.bisimilarity || strong.claim.matching.sharing == Sharing::own_variables) return strong;
  if (strong.outcome.verdict() == Verdict::refuted) strong.claim.names.forget(NameKind::location);
  if (strong.outcome.verdict() != Verdict::unknown) return strong;
  afterwards.attempt(time_for_aborts, [&](const Budget& budget) {
    if (auto claim = unless_too_large([&] { return unmapped(limits(budget)); }))
      strong = checker.decide(without_new_aborts(std::move(*claim)), limits(budget));
  });
  return strong;
}

void cut_strategy(Checker& checker, Checked& checked, Afterwards& afterwards) {
  afterwards.attempt(time_for_aborts, [&](const Budget& budget) {
    Claim strong = without_new_aborts(checked.claim);
    std::optional<Strategy> cut = cut_at_new_aborts(Replayer(strong), *checked.outcome.strategy());
    if (!cut) return;
    cut->word = checked.outcome.word();
    Outcome outcome = Judge(strong, checker.pool(), budget).judge(std::move(*cut));
    if (outcome.verdict() == Verdict::refuted) checked = {std::move(strong), std::move(outcome)};
  });
}

}  // namespace

void check_aborts(Checker& checker, Checked& checked, const Loading& loading, Afterwards& afterwards,
                  const MakeUnmapped& unmapped) {
  const Budget unlimited;
  const Budget::InForce keeps_the_verdict(unlimited);
  const Network& aborting = checked.claim.network(checked.claim.criterion.aborting());
  const bool is_uppaal = aborting.format == ModelFormat::uppaal;
  if (checked.outcome.verdict() == Verdict::unknown || !MayAbort()(aborting)) return;
  if (checked.outcome.strategy() != nullptr && is_uppaal) cut_strategy(checker, checked, afterwards);
  if (checked.outcome.verdict() == Verdict::refuted) return;

  OriginId open_at;
  Checked strong = decide_stronger(checker, checked, loading, afterwards, unmapped, open_at);
  if (strong.outcome.verdict() == Verdict::unknown) {
    checked.claim.own_warnings.push_back(warning_of_open_abort(checked.claim, open_at));
  } else if (strong.outcome.verdict() == Verdict::refuted && !is_uppaal) {
    checked.claim.own_warnings.push_back(warning_of_new_abort(strong.claim, strong.outcome));
  } else {
    checked = std::move(strong);
  }
}

}  // namespace tacert
