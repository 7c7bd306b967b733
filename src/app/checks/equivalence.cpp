#include "checks/aborts.hpp"
#include "checks/comparison.hpp"
#include "checks/warnings.hpp"
#include "tactics/flattening.hpp"
#include "tactics/reduction.hpp"

namespace tacert {
namespace {

class Equivalence {
 public:
  Equivalence(Checker& checker, Criterion criterion, BySide<const Network*> models, const Naming& naming)
      : checker_(checker), criterion_(criterion), models_(models), naming_(naming) {}

  /// What the map by names has paired, if that got so far.
  const NameMatch& names() const { return names_; }

  Claim unmapped(const Loading& loading) const {
    return with_reduction(checker_,
                          unmapped_claim(criterion_, *models_.source, *models_.target, naming_, loading, names_),
                          loading.budget);
  }

  Checked decide(const Loading& loading) {
    try {
      Claim claim = with_reduction(
          checker_, comparison_claim(criterion_, *models_.source, *models_.target, naming_, loading), loading.budget);
      names_ = claim.names;
      if ((claim.is_flat() || loading.route != Route::flat) && has_partners(claim)) {
        const bool has_hints = naming_.map != nullptr && !naming_.map->hints().empty();
        if (has_hints) unmapped(loading);  // a fault in one is an error even if none is needed
        Checked by_map = checker_.decide(std::move(claim), loading);
        if (by_map.outcome.verdict() == Verdict::refuted) by_map.claim.names.forget(NameKind::location);
        if (has_hints) by_map.claim.notes.emplace_back("The map's lemmas were not needed, and were not checked.");
        if (by_map.outcome.verdict() != Verdict::unknown) return by_map;
      }
    } catch (const VariablesDiffer& error) {
      names_ = error.names();
    }
    return checker_.decide(unmapped(loading), loading);
  }

 private:
  Checker& checker_;
  Criterion criterion_;
  BySide<const Network*> models_;
  const Naming& naming_;
  NameMatch names_;
};

}  // namespace

Checked check_equivalence(Checker& checker, Criterion criterion, const Network& source, const Network& target,
                          const Naming& naming, const Loading& loading, Warnings warnings) {
  if (loading.route == Route::flat && naming.visibility.hides())
    throw InputError(
        "tacert: --flat does not go with --hide or --keep, since a product does not tell who takes a step");
  criterion = {
      .source = criterion.source, .target = criterion.target, .bisimilarity = true, .simulation = criterion.simulation};
  Afterwards afterwards(loading.budget);
  Equivalence equivalence(checker, criterion, {&source, &target}, naming);
  const auto decide = [&] { return equivalence.decide(loading); };
  std::string why;
  std::optional<Checked> result = loading.route == Route::flat ? decide() : unless_too_large(decide, &why);
  if (!result) throw LimitError("the names of the two can be paired only on their products: " + why);
  Checked& checked = *result;
  if (const Budget unlimited; checked.outcome.verdict() == Verdict::unknown) {
    const Budget::InForce in_force(unlimited);
    if (const auto note = why_not_fused(checked.claim, unlimited)) checked.claim.notes.push_back(*note);
  }
  check_aborts(checker, checked, loading, afterwards,
               [&](const Loading& limits) { return equivalence.unmapped(limits); });
  if (warnings == Warnings::not_sought) return std::move(checked);
  warn_of_source(checked, afterwards);
  warn_of_ignored(checked);
  warn_of_unobserved(checked, {&source, &target}, equivalence.names(), afterwards);
  return std::move(checked);
}

}  // namespace tacert
