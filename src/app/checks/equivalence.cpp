#include "checks/aborts.hpp"
#include "checks/comparison.hpp"
#include "checks/warnings.hpp"
#include "tactics/flattening.hpp"

namespace tacert {
namespace {

/// `names` becomes what the map by names has paired, if that gets so far.
Checked decide_equivalence(Checker& checker, Criterion criterion, const Network& source, const Network& target,
                           const Naming& naming, const Loading& loading, NameMatch& names) {
  const auto unmapped = [&] { return unmapped_claim(criterion, source, target, naming, loading, names); };
  try {
    Claim claim = comparison_claim(criterion, source, target, naming, loading);
    names = claim.names;
    if (claim.is_flat() || loading.route != Route::flat) {
      const bool has_hints = naming.map != nullptr && !naming.map->hints().empty();
      if (has_hints) unmapped();  // a fault in one is an error even if none is needed
      Checked by_map = checker.decide(std::move(claim), loading);
      if (by_map.outcome.verdict() == Verdict::refuted) by_map.claim.names.forget(NameKind::location);
      if (has_hints) by_map.claim.notes.emplace_back("The map's lemmas were not needed, and were not checked.");
      if (by_map.outcome.verdict() != Verdict::unknown) return by_map;
    }
  } catch (const VariablesDiffer& error) {
    names = error.names();
  }
  return checker.decide(unmapped(), loading);
}

}  // namespace

Checked check_equivalence(Checker& checker, Criterion criterion, const Network& source, const Network& target,
                          const Naming& naming, const Loading& loading) {
  criterion = {.source = criterion.source, .target = criterion.target, .bisimilarity = true};
  Afterwards afterwards(loading.budget);
  NameMatch names;
  const auto decide = [&] { return decide_equivalence(checker, criterion, source, target, naming, loading, names); };
  std::string why;
  std::optional<Checked> result = loading.route == Route::flat ? decide() : unless_too_large(decide, &why);
  if (!result) throw LimitError("the names of the two can be paired only on their products: " + why);
  Checked& checked = *result;
  check_aborts(checker, checked, loading, afterwards,
               [&](const Loading& limits) { return unmapped_claim(criterion, source, target, naming, limits, names); });
  warn_of_source(checked, afterwards);
  warn_of_ignored(checked);
  warn_of_unobserved(checked, {&source, &target}, names, afterwards);
  return std::move(checked);
}

}  // namespace tacert
