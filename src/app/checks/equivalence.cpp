#include "checks/equivalence.hpp"

#include <fmt/core.h>

#include "checks/aborts.hpp"
#include "checks/certification.hpp"
#include "checks/warnings.hpp"
#include "product/product.hpp"
#include "search/bisimilarity/strategies.hpp"

namespace tacert {
namespace {

/// The outcome has a verdict only if that is one on bisimilarity.
Checked by_map(Checker& checker, Claim claim, const Loading& loading) {
  if (!claim.is_flat() && loading.route == Route::flat) return {std::move(claim), {}};
  // For flat automata the search for a relation covers all that a search for a run could show.
  const Outcome first =
      checker.check(claim, loading.budget, claim.is_flat() ? Checker::Effort::first_try : Checker::Effort::full);
  if (first.verdict == Verdict::proved) return {std::move(claim), first};
  claim.map.clear();
  claim.names.forget(NameKind::location);
  Outcome outcome;
  if (first.distinguishing) {
    const Replayer sides(claim);
    refute_by(sides, strategy_from(sides, *first.distinguishing), outcome);
    outcome.distinguishing = first.distinguishing;
  }
  return {std::move(claim), std::move(outcome)};
}

/// `names` becomes what the map by names has paired, if that gets so far.
Checked decide_equivalence(Checker& checker, Theorem theorem, const Network& source, const Network& target,
                           const Naming& naming, const Loading& loading, NameMatch& names) {
  const Budget::InForce in_force(loading.budget);
  std::optional<Checked> first;
  try {
    first = by_map(checker, comparison_claim(theorem, source, target, naming, loading), loading);
    names = first->claim.names;
    if (first->outcome.verdict != Verdict::unknown) return std::move(*first);
  } catch (const VariablesDiffer& error) {
    names = error.names();
  }
  try {
    Claim claim = unmapped_claim(theorem, source, target, naming, loading);
    first.reset();
    Outcome outcome = checker.check(claim, loading.budget);
    return {std::move(claim), std::move(outcome)};
  } catch (const ProductTooLarge& error) {
    if (loading.route == Route::flat) throw;
    const std::string reason =
        fmt::format("the map by names does not settle it, and a relation needs the products: {}", error.what());
    if (!first) throw LimitError(reason);
    first->outcome.reason = reason;
    return std::move(*first);
  }
}

}  // namespace

Checked check_equivalence(Checker& checker, Theorem theorem, const Network& source, const Network& target,
                          const Naming& naming, const Loading& loading) {
  theorem = {.source = theorem.source, .target = theorem.target, .bisimilarity = true};
  Afterwards afterwards(loading.budget);
  NameMatch names;
  Checked checked = decide_equivalence(checker, theorem, source, target, naming, loading, names);
  check_aborts(checker, checked, loading, afterwards,
               [&](const Loading& limits) { return unmapped_claim(theorem, source, target, naming, limits); });
  warn_of_source(checked, afterwards);
  warn_of_unobserved(checked, {&source, &target}, names, afterwards);
  return checked;
}

}  // namespace tacert
