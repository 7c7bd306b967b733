#include "checks/claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checks/writable.hpp"
#include "conversions/per_process.hpp"
#include "conversions/reset_pred.hpp"
#include "matching/matcher.hpp"
#include "matching/products.hpp"
#include "solver/solver_pool.hpp"

namespace tacert {
namespace {

/// About a fifth of a second.
constexpr std::size_t solver_steps_for_needless_bound = 300'000;

std::string note_on_copies(Side side) {
  return fmt::format(
      "The {} has copies of locations, NAME_now or NAME_case1, as tacert writes them where a format cannot "
      "state a condition. Unless a map is given, the map follows them.",
      name_of(side));
}

/// The locations that a faithful target has for these, and the map to them. No conversion's map depends on the edges.
Converted expected_for(std::optional<Conversion> conversion, const Network& network, Process locations) {
  if (conversion) return locations_per_process(*conversion, network, std::move(locations));
  Converted same{{{}, std::move(locations)}, {}};
  if (needs_copies(same.automaton)) same.automaton.variables = network.variables;
  same.map = namesake_map(same.automaton, same.automaton);
  return same;
}

/// Where the source has the copies, each goes back to its original in just the states that it stands for. False if it
/// has none.
bool merge_copies(StateMap& map, const Process& source, Converted split) {
  if (!follow_copies(split, source)) return false;
  const StateMap back = redirected(std::move(split.map), split.automaton, source);
  for (const LocationId original : back.ids()) {
    Expr open = truth(true);
    for (const MapCase& each : back[original]) {
      if (each.image) map[*each.image] = {{conjunction({open, each.when}), original}};
      open = conjunction({open, negation(each.when)});
    }
  }
  return true;
}

Claim by_names(Criterion criterion, std::optional<Conversion> conversion, BySide<const Network*> models,
               const Naming& naming, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  Matcher matcher(*models.source, *models.target, naming, loading, {.scope = criterion.scope});
  const Network& source = matcher.network(Side::source);
  NetworkMap map;
  std::optional<Side> has_copies;
  for (const ProcessId id : source.processes.ids()) {
    Converted ours = expected_for(conversion, source, matcher.locations(Side::source, id));
    const bool is_split = needs_copies(ours.automaton) && follow_copies(ours, matcher.locations(Side::target, id));
    if (is_split) has_copies = Side::target;
    matcher.pair_locations(id, ours.automaton);
    Process theirs = matcher.locations(Side::target, id);
    map.push_back(redirected(std::move(ours.map), ours.automaton, theirs));
    if (!conversion && !is_split && needs_copies(theirs) &&
        merge_copies(map.back(), ours.automaton, expected_for({}, matcher.network(Side::target), std::move(theirs))))
      has_copies = Side::source;
  }
  Claim claim = matcher.finish(criterion, std::move(map));
  claim.conversion = conversion;
  if (has_copies) claim.notes.push_back(note_on_copies(*has_copies));
  return claim;
}

}  // namespace

void narrow_for_network(Claim& claim, Conversion conversion) {
  if (std::exchange(claim.criterion, criterion_per_process(conversion)).scope == Scope::reachable) return;
  claim.notes.emplace_back(
      "The claim is about reachable states only. On all states, a conversion per process cannot know that the "
      "invariant of another process is false already, so only a conversion of the product, as by --flat, is right "
      "there.");
}

std::optional<unsigned> unrolling_to_convert(Checker& checker, const Network& source, const Budget& budget) {
  if (needs_unrolling(source)) return checker.unrolling_for(source, budget);
  const SolverPool::Allowance allowance(checker.pool(), solver_steps_for_needless_bound);
  try {
    return checker.unrolling_for(source, budget);
  } catch (const UnboundedLoop&) {
    if (!checker.pool().is_allowance_used_up()) throw;
    return std::nullopt;
  }
}

Claim conversion_claim(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget) {
  const std::optional<unsigned> unrolling = unrolling_to_convert(checker, *source, budget);
  ConvertedNetwork converted = convert_per_process(conversion, *source, unrolling.value_or(0), budget);
  Claim claim(Question{std::move(source), std::make_shared<const Network>(std::move(converted.network)),
                       std::move(converted.map), criterion_of(conversion), std::move(converted.preconditions)});
  claim.conversion = conversion;
  claim.source_unrolling = unrolling;
  claim.own_target = true;
  if (claim.is_flat()) return claim;
  claim.notes.emplace_back("The target is a network, which is converted per process.");
  narrow_for_network(claim, conversion);
  return claim;
}

Claim conversion_claim(Checker& checker, Conversion conversion, Automaton source, const Budget& budget) {
  return conversion_claim(checker, conversion, std::make_shared<const Network>(as_network(std::move(source))), budget);
}

Claim as_routed(Claim claim, const Loading& loading) {
  if (loading.route != Route::flat || claim.is_flat()) return claim;
  return flattened(claim, loading).claim;
}

Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming,
                    const Loading& loading) {
  try {
    return as_routed(by_names(criterion_of(conversion), conversion, {&source, &target}, naming, loading), loading);
  } catch (const VariablesDiffer&) {
    // Networks may settle for the reachable states, on which more integers are constants.
    const Criterion narrowed = criterion_per_process(conversion);
    if (narrowed == criterion_of(conversion) || loading.route == Route::flat || source.is_lone() || target.is_lone())
      throw;
    Claim claim = by_names(narrowed, conversion, {&source, &target}, naming, loading);
    if (claim.is_flat()) throw;
    return claim;
  }
}

Claim comparison_claim(Criterion criterion, const Network& source, const Network& target, const Naming& naming,
                       const Loading& loading) {
  Claim claim = by_names(criterion, std::nullopt, {&source, &target}, naming, loading);
  // For bisimilarity the products are asked without a map.
  if (criterion.bisimilarity) return claim;
  return as_routed(std::move(claim), loading);
}

Claim unmapped_claim(Criterion criterion, const Network& source, const Network& target, const Naming& naming,
                     const Loading& loading, const NameMatch& suggested) {
  const Budget::InForce in_force(loading.budget);
  Claim claim = Matcher(source, target, naming, loading, {Sharing::own_variables}).finish(criterion, {});
  claim.suggested = suggested.pairs;
  for (const std::string_view each : naming.map != nullptr ? naming.map->hints() : std::vector<std::string_view>())
    claim.hints.push_back(read_hint(naming.map->text(), each, claim));
  if (naming.map != nullptr && naming.map->gives_states())
    claim.notes.emplace_back(
        "The map's lines of states play no part in this verdict. A line of names starts with its kind, such as "
        "`variable`.");
  return as_routed(std::move(claim), loading);
}

bool has_just_our_copies(const Claim& claim, Conversion conversion) {
  const Process& target = claim.process(Side::target);
  Converted ours = expected_for(conversion, *claim.source, {claim.process(Side::source).locations, {}});
  if (!follow_copies(ours, target)) return false;
  const auto written = locations_by_name(ours.automaton);
  return std::ranges::all_of(target.locations, [&](const Location& each) { return written.contains(each.name); });
}

}  // namespace tacert
