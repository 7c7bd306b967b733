#include "checks/claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checks/products.hpp"
#include "checks/writable.hpp"
#include "conversions/apart.hpp"
#include "conversions/copies.hpp"
#include "matching/matcher.hpp"
#include "matching/network_matcher.hpp"
#include "matching/transients.hpp"
#include "obligations/theorems.hpp"

namespace tacert {
namespace {

constexpr const char* note_on_scope =
    "The claim is about reachable states only. On all states, a process that is converted apart cannot know that the "
    "invariant of another is false already, so only a conversion of the product, as by --flat, is right there.";

constexpr const char* note_on_constants =
    "The claim is about reachable states only. On all states, an integer that no edge assigns has every value of its "
    "range, so both models would have to declare it.";

constexpr const char* nothing_found =
    "; a search found no run that refutes the claim, and the product is over its size limit";

std::string note_on_copies(Side side) {
  return fmt::format(
      "The {} has copies of locations, NAME_now or NAME_case1, as tacert writes them where a format cannot "
      "state a condition. Unless a map is given, the map follows them.",
      name_of(side));
}

Converted unchanged(const Automaton& automaton) {
  return {locations_of(automaton), namesake_map(automaton, automaton)};
}

/// Where the source has the copies, each goes back to its original in just the states that it stands for. False if it
/// has none.
bool merge_copies(StateMap& map, const Automaton& source, const Automaton& target) {
  Converted split = unchanged(target);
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

/// No conversion's map depends on the edges.
Converted locations_after(Conversion conversion, const Automaton& source) {
  return convert(conversion, locations_of(source), 0);
}

bool has_state_lines(const Naming& naming) { return naming.map != nullptr && naming.map->gives_states(); }

void take_models(Claim& claim, Matched matched) {
  claim.source = std::make_shared<const Network>(std::move(matched.models.source));
  claim.target = std::make_shared<const Network>(std::move(matched.models.target));
  claim.names = std::move(matched.names);
  claim.notes.insert(claim.notes.begin(), matched.notes.begin(), matched.notes.end());
  claim.observed = std::move(matched.observed);
}

/// Gives `claim` its models, and puts the state lines of the map in the place of its own.
void complete(Claim& claim, Matched matched, NameMatcher& matcher, const Naming& naming, const Variables& declared) {
  take_models(claim, std::move(matched));
  if (!has_state_lines(naming)) return;
  std::erase_if(claim.names.unmatched, [](const UnmatchedName& each) { return each.kind == NameKind::location; });
  claim.map = naming.map->states(std::move(claim.map), *claim.source, *claim.target, declared);
  for (StateMap& own : claim.map) {
    for (std::vector<MapCase>& cases : own) {
      for (MapCase& each : cases) each.when = matcher.in_common(each.when);
    }
  }
}

void match_products(Claim& claim, const Network& source_network, const Network& target_network, const Naming& naming,
                    const Loading& loading) {
  Matcher matcher(source_network, target_network, naming, loading);
  const Automaton& source = matcher.automaton(Side::source);
  const Automaton& target = matcher.automaton(Side::target);
  Converted ours = claim.conversion ? locations_after(*claim.conversion, source) : unchanged(source);
  const bool has_copies = follow_copies(ours, target);
  if (has_copies) claim.notes.push_back(note_on_copies(Side::target));
  matcher.pair_locations(ours.automaton);
  StateMap map = redirected(std::move(ours.map), ours.automaton, target);
  if (!claim.conversion && !has_copies && needs_copies(target) && merge_copies(map, source, target))
    claim.notes.push_back(note_on_copies(Side::source));
  claim.map.push_back(has_state_lines(naming) ? namesake_map(source, target) : std::move(map));
  complete(claim, matcher.finish(), matcher, naming, source_network.variables);
}

/// Why two networks do not meet process by process; nothing if they do, and then `claim` is complete.
std::optional<std::string> match_networks(Claim& claim, const Network& source, const Network& target,
                                          const Naming& naming) {
  if (source.is_lone() || target.is_lone()) return "one of the two models has a single process";
  if (naming.map != nullptr && naming.map->is_for_product_of(source))
    return "the map relates the products: start its lines with PROCESS.LOCATION";
  NetworkMatcher matcher(source, target, naming);
  if (!matcher.is_whole()) {
    return fmt::format("these have none: {}; pair them with --map{}", fmt::join(matcher.unmatched(), "; "),
                       naming.guess ? "" : " or --guess-names");
  }
  for (const ProcessId id : source.processes.ids()) {
    const Process& own = matcher.source().processes[id];
    const Converted ours = claim.conversion ? locations_apart(*claim.conversion, matcher.source(), id)
                                            : Converted{{{}, {own.locations, {}}}, namesake_map(own, own)};
    const Process theirs = matcher.counterpart(id, ours.automaton);
    claim.map.push_back(has_state_lines(naming) ? namesake_map(own, theirs)
                                                : redirected(ours.map, ours.automaton, theirs));
  }
  complete(claim, matcher.finish(), matcher, naming, source.variables);
  return std::nullopt;
}

/// Completes a claim that has its theorem only.
Claim by_names(Claim claim, const Network& source, const Network& target, Naming naming, const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  naming.scope = claim.theorem.scope;
  const std::optional<std::string> cause = match_networks(claim, source, target, naming);
  if (!cause) return without_transients(std::move(claim));
  if (loading.route == Route::network && !(source.is_lone() && target.is_lone()))
    throw InputError(target.file, {1, 1}, "--network needs a partner for each process, but " + *cause);
  try {
    match_products(claim, source, target, naming, loading);
  } catch (const ProductTooLarge& error) {
    if (loading.route == Route::flat || source.is_lone() || target.is_lone()) throw;
    throw ProductTooLarge(
        fmt::format("{}\nNo product is needed if each process has a partner, but {}", error.what(), *cause));
  }
  return without_transients(std::move(claim));
}

Outcome check_networks(Checker& checker, Claim& claim, const Loading& loading) {
  Outcome outcome = checker.check(claim, loading.budget);
  reopen_for_transients(claim, outcome);
  if (outcome.verdict != Verdict::unknown || loading.budget.is_spent()) return outcome;
  try {
    return check_on_products(checker, claim, loading, outcome);
  } catch (const ProductTooLarge&) {
    outcome.reason += nothing_found;
  } catch (const LimitError& error) {
    outcome.reason += fmt::format("; on the product, {}", error.what());
  }
  return outcome;
}

/// The proof leaves out no location of a process, and no values but those that make its invariant false.
bool rests_on_own_invariants(const Claim& claim, const Outcome& outcome) {
  if (!outcome.invariant) return false;
  for (const ProcessId process : claim.processes()) {
    const auto& states = (*outcome.invariant)[process].states;
    if (claim.process(Side::target, process).locations.size() != states.size()) return false;
    for (const LocationId l : states.ids()) {
      const Expr own = claim.source->location(process, l).invariant;
      if (states[l] != std::vector{truth(true)} && states[l] != std::vector{own}) return false;
    }
  }
  return true;
}

/// A conversion apart cannot be right where an invariant is false already, and is excused just those states. Any other
/// doubt about someone else's target goes to the products, on all states.
Outcome check_networks_on_all(Checker& checker, Claim& claim, Conversion conversion, const Loading& loading) {
  Outcome outcome = checker.check(claim, loading.budget, Checker::Effort::first_try);
  if (outcome.verdict == Verdict::proved) return outcome;
  Claim whole = claim;
  claim.theorem = theorem_apart(conversion);
  claim.notes.emplace_back(note_on_scope);
  outcome = checker.check(claim, loading.budget);
  reopen_for_transients(claim, outcome);
  if (outcome.verdict == Verdict::refuted || loading.budget.is_spent() ||
      (outcome.verdict == Verdict::proved && rests_on_own_invariants(claim, outcome))) {
    return outcome;
  }
  try {
    outcome = check_on_products(checker, whole, loading, std::nullopt);
    claim = std::move(whole);
  } catch (const ProductTooLarge&) {
    if (outcome.verdict == Verdict::unknown) outcome.reason += nothing_found;
  }
  return outcome;
}

/// For a claim that is narrowed because it takes integers as constants. It is judged as strictly as any other, since
/// the states in which those have their first values are states too. But no proof covers all states.
Outcome check_networks_with_constants(Checker& checker, Claim& claim, Conversion conversion, const Loading& loading) {
  claim.theorem = theorem_of(conversion);
  Outcome outcome = check_networks_on_all(checker, claim, conversion, loading);
  if (outcome.verdict != Verdict::proved || claim.theorem.scope != Scope::all) return outcome;
  claim.theorem = theorem_apart(conversion);
  claim.notes.emplace_back(note_on_constants);
  return checker.check(claim, loading.budget);
}

bool fails_only_for_copies(const Claim& claim, const Outcome& outcome) {
  const auto as_expected = [](const ObligationResult& each) {
    return each.verdict == (each.obligation == Obligation::surjective ? Verdict::refuted : Verdict::proved);
  };
  if (!claim.conversion || claim.own_target || outcome.verdict != Verdict::refuted ||
      !std::all_of(outcome.obligations.begin(), outcome.obligations.end(), as_expected)) {
    return false;
  }
  const Automaton target = as_automaton(*claim.target);
  Converted ours = locations_after(*claim.conversion, as_automaton(*claim.source));
  if (!follow_copies(ours, target)) return false;
  const auto written = locations_by_name(ours.automaton);
  return std::all_of(target.locations.begin(), target.locations.end(),
                     [&](const Location& each) { return written.contains(each.name); });
}

}  // namespace

Claim conversion_claim(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget) {
  const unsigned unrolling = checker.unrolling_for(*source, budget);
  ConvertedNetwork converted = convert_apart(conversion, *source, unrolling, budget);
  Claim claim{.source = std::move(source),
              .target = std::make_shared<const Network>(std::move(converted.network)),
              .map = std::move(converted.map),
              .theorem = theorem_of(conversion),
              .preconditions = std::move(converted.preconditions),
              .conversion = conversion,
              .source_unrolling = unrolling,
              .own_target = true};
  if (claim.is_flat()) return claim;
  claim.notes.emplace_back("The target is a network, in which each process is converted apart.");
  if (std::exchange(claim.theorem, theorem_apart(conversion)).scope == Scope::all)
    claim.notes.emplace_back(note_on_scope);
  return claim;
}

Claim conversion_claim(Checker& checker, Conversion conversion, Automaton source, const Budget& budget) {
  return conversion_claim(checker, conversion, std::make_shared<const Network>(as_network(std::move(source))), budget);
}

Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming,
                    const Loading& loading) {
  try {
    return by_names({.theorem = theorem_of(conversion), .conversion = conversion}, source, target, naming, loading);
  } catch (const VariablesDiffer&) {
    // Networks may settle for the reachable states, on which more integers are constants.
    Claim narrowed{.theorem = theorem_apart(conversion), .conversion = conversion};
    const Budget::InForce in_force(loading.budget);
    if (narrowed.theorem == theorem_of(conversion) || loading.route == Route::flat ||
        match_networks(narrowed, source, target, naming)) {
      throw;
    }
    return without_transients(std::move(narrowed));
  }
}

Claim comparison_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming,
                       const Loading& loading) {
  return by_names({.theorem = theorem}, source, target, naming, loading);
}

Claim unmapped_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming,
                     const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  Claim claim{.theorem = theorem};
  if (!source.is_lone() || !target.is_lone()) {
    claim.notes.emplace_back(
        "This was decided on products. The name of a location there joins those of the processes' "
        "locations, and that of an action joins each process that moves with its event.");
  }
  if (has_state_lines(naming))
    claim.notes.emplace_back(
        "The map's lines of states play no part in this verdict. A line of names starts with its kind, such as "
        "`variable`.");
  take_models(claim, Matcher(source, target, naming, loading, Sharing::own_variables).finish());
  return claim;
}

Outcome check_as_written(Checker& checker, Claim& claim, const Loading& loading) {
  if (!claim.is_flat()) {
    if (loading.route == Route::flat) return check_on_products(checker, claim, loading, std::nullopt);
    if (const auto conversion = claim.conversion; conversion && claim.theorem.scope == Scope::all)
      return check_networks_on_all(checker, claim, *conversion, loading);
    if (const auto conversion = claim.conversion;
        conversion && !claim.own_target && claim.theorem != theorem_of(*conversion)) {
      return check_networks_with_constants(checker, claim, *conversion, loading);
    }
    return check_networks(checker, claim, loading);
  }
  Outcome outcome = checker.check(claim, loading.budget);
  if (!fails_only_for_copies(claim, outcome)) return outcome;
  claim.theorem.scope = Scope::reachable;
  claim.notes.emplace_back(
      "A copy also has the states outside its case, to which nothing is mapped. So `surjective` fails, and the "
      "verdict is about reachable states only. All the other obligations hold on all states. UPPAAL's XML needs no "
      "such copies.");
  return checker.check(claim, loading.budget);
}

Checked checked_as_written(Checker& checker, Claim claim, const Loading& loading) {
  Outcome outcome = check_as_written(checker, claim, loading);
  return {std::move(claim), std::move(outcome)};
}

}  // namespace tacert
