#include "checks/aborts.hpp"

#include "checks/certification.hpp"
#include "checks/products.hpp"
#include "interpreter/strategy.hpp"
#include "report/aborts.hpp"
#include "search/bisimilarity/strategies.hpp"

namespace tacert {
namespace {

/// For each stage, beyond the time that the proof took.
constexpr std::chrono::seconds time_for_aborts{2};
/// A larger product could not be searched in that time.
constexpr std::size_t searchable_product = 50'000;

Claim without_new_aborts(Claim claim) {
  claim.theorem.no_new_aborts = true;
  return claim;
}

/// The target takes the run that its image shows, and the source answers in every way. That needs no product.
std::optional<Checked> refuted_along(const Claim& mapped, const Run& of_source) {
  const Replayer by_map(mapped);
  Run run{by_map.image(of_source.start).value(), {}};
  for (const Step& step : of_source.steps) {
    std::vector<Step> steps = by_map.system(Side::target).attempt(run.last(), step.label).steps;
    std::erase_if(steps, [end = by_map.image(step.reached)](const Step& each) { return each.reached != end; });
    run.steps.push_back(steps.at(0));
  }
  Checked refuted{mapped, {}};
  refuted.claim.map.clear();
  refuted.claim.names.forget(NameKind::location);
  const Replayer sides(refuted.claim);
  std::optional<Strategy> strategy = cut_at_new_aborts(sides, strategy_along(sides, Side::target, run));
  if (!strategy || !wins(sides, *strategy)) return std::nullopt;
  refute_by(sides, std::move(*strategy), refuted.outcome);
  return refuted;
}

class AbortCheck {
 public:
  AbortCheck(Checker& checker, const Loading& loading, Afterwards& afterwards)
      : checker_(checker), loading_(loading), afterwards_(afterwards) {}

  /// The stronger claim, with its outcome.
  Checked decide(const Checked& proved, const MakeUnmapped& unmapped) {
    Checked strong{without_new_aborts(proved.claim), {}};
    strong.outcome = checker_.check_aborts(strong.claim, proved.outcome, afterwards_.budget(time_for_aborts));
    if (strong.outcome.verdict == Verdict::proved || strong.claim.needs_relation()) return strong;
    if (strong.claim.theorem.bisimilarity) {
      try_other_relations(strong, unmapped);
    } else if (strong.outcome.verdict == Verdict::unknown && !strong.claim.is_flat()) {
      try_for(strong, [&](const Loading& limits) {
        Claim claim = strong.claim;
        Outcome outcome = check_on_products(checker_, claim, limits, strong.outcome);
        return Checked{std::move(claim), std::move(outcome)};
      });
      keep_proved(proved.outcome, strong);
    }
    return strong;
  }

 private:
  void try_other_relations(Checked& strong, const MakeUnmapped& unmapped) {
    const Counterexample* found = strong.outcome.counterexample();
    const std::optional<Run> run = found != nullptr ? found->witness.run : std::nullopt;
    if (found != nullptr && found->abort)
      strong.outcome.result_of(Obligation::no_new_aborts).open_at = found->abort->origin;
    strong.outcome.verdict = Verdict::unknown;
    if (run && try_for(strong, [&](const Loading&) { return refuted_along(strong.claim, *run).value_or(Checked()); }))
      return;
    try_for(strong, [&](const Loading& limits) {
      Claim claim = without_new_aborts(unmapped(limits));
      Outcome outcome = checker_.check(claim, limits.budget);
      return Checked{std::move(claim), std::move(outcome)};
    });
  }

  /// Puts what `work` gives in the place of `strong`, if that has a verdict.
  template <class Work>
  bool try_for(Checked& strong, const Work& work) {
    afterwards_.attempt(time_for_aborts, [&](const Budget& budget) {
      Checked done =
          work(Loading{loading_.warn, std::min(loading_.max_product, searchable_product), budget, loading_.route});
      if (done.outcome.verdict != Verdict::unknown) strong = std::move(done);
    });
    return strong.outcome.verdict != Verdict::unknown;
  }

  /// A run that the products gave leaves the other obligations as they were proved.
  static void keep_proved(const Outcome& proved, Checked& strong) {
    if (strong.outcome.verdict != Verdict::refuted || strong.claim.is_flat()) return;
    strong.outcome = with_refutation(proved, strong.outcome.result_of(Obligation::no_new_aborts));
  }

  Checker& checker_;
  const Loading& loading_;
  Afterwards& afterwards_;
};

void cut_strategy(Checked& checked, Afterwards& afterwards) {
  afterwards.attempt(time_for_aborts, [&](const Budget&) {
    Claim strong = without_new_aborts(checked.claim);
    const Replayer sides(strong);
    if (auto cut = cut_at_new_aborts(sides, checked.outcome.strategy.value())) {
      refute_by(sides, std::move(*cut), checked.outcome);
      checked.claim.theorem = strong.theorem;
    }
  });
}

}  // namespace

void check_aborts(Checker& checker, Checked& checked, const Loading& loading, Afterwards& afterwards,
                  const MakeUnmapped& unmapped) {
  const Budget unlimited;
  const Budget::InForce keeps_the_verdict(unlimited);
  const bool is_uppaal = checked.claim.target->format == ModelFormat::uppaal;
  if (checked.outcome.verdict == Verdict::unknown || !MayAbort()(*checked.claim.target)) return;
  if (checked.outcome.strategy && is_uppaal) cut_strategy(checked, afterwards);
  if (checked.outcome.verdict == Verdict::refuted) return;

  Checked strong = AbortCheck(checker, loading, afterwards).decide(checked, unmapped);
  if (strong.outcome.verdict == Verdict::unknown) {
    checked.claim.own_warnings.push_back(
        warning_of_open_abort(*checked.claim.target, strong.outcome.result_of(Obligation::no_new_aborts).open_at));
  } else if (strong.outcome.verdict == Verdict::refuted && !is_uppaal) {
    checked.claim.own_warnings.push_back(warning_of_new_abort(strong.claim, strong.outcome));
  } else {
    checked = std::move(strong);
  }
}

}  // namespace tacert
