#include "driver/claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "driver/writable.hpp"
#include "matching/matcher.hpp"
#include "obligations/theorems.hpp"
#include "transforms/copies.hpp"

namespace tacert {
namespace {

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

/// Completes a claim that has its theorem only.
Claim by_names(Claim claim, const Network& source_network, const Network& target_network, const Naming& naming,
               const Loading& loading) {
  const Budget::InForce in_force(loading.budget);
  Matcher matcher(source_network, target_network, naming.map, naming.guess, loading);
  const Automaton& source = matcher.automaton(Side::source);
  const Automaton& target = matcher.automaton(Side::target);
  Converted ours = claim.conversion ? locations_after(*claim.conversion, source) : unchanged(source);
  const bool has_copies = follow_copies(ours, target);
  if (has_copies) claim.notes.push_back(note_on_copies(Side::target));
  matcher.pair_locations(ours.automaton);
  claim.map = redirected(std::move(ours.map), ours.automaton, target);
  if (!claim.conversion && !has_copies && needs_copies(target) && merge_copies(claim.map, source, target))
    claim.notes.push_back(note_on_copies(Side::source));
  const bool has_state_lines = naming.map != nullptr && naming.map->gives_states();
  if (has_state_lines) claim.map = namesake_map(source, target);

  Matcher::Result matched = matcher.finish();
  claim.source = std::make_shared<const Automaton>(std::move(matched.automata.source));
  claim.target = std::make_shared<const Automaton>(std::move(matched.automata.target));
  claim.names = std::move(matched.names);
  claim.notes.insert(claim.notes.begin(), matched.notes.begin(), matched.notes.end());
  if (!has_state_lines) return claim;
  std::erase_if(claim.names.unmatched, [](const UnmatchedName& each) { return each.kind == NameKind::location; });
  claim.map = naming.map->states(std::move(claim.map), *claim.source, *claim.target, source_network.variables);
  for (std::vector<MapCase>& cases : claim.map) {
    for (MapCase& each : cases) each.when = matcher.in_common(each.when);
  }
  return claim;
}

bool fails_only_for_copies(const Claim& claim, const Outcome& outcome) {
  const auto as_expected = [](const ObligationResult& each) {
    return each.verdict == (each.obligation == Obligation::surjective ? Verdict::refuted : Verdict::proved);
  };
  if (!claim.conversion || claim.own_target || outcome.verdict != Verdict::refuted ||
      !std::all_of(outcome.obligations.begin(), outcome.obligations.end(), as_expected)) {
    return false;
  }
  Converted ours = locations_after(*claim.conversion, *claim.source);
  if (!follow_copies(ours, *claim.target)) return false;
  const auto written = locations_by_name(ours.automaton);
  return std::all_of(claim.target->locations.begin(), claim.target->locations.end(),
                     [&](const Location& each) { return written.contains(each.name); });
}

}  // namespace

Claim conversion_claim(Checker& checker, Conversion conversion, SharedAutomaton source, const Budget& budget) {
  const unsigned unrolling = checker.unrolling_for(*source, budget);
  Converted converted = convert(conversion, *source, unrolling, budget);
  return {.source = std::move(source),
          .target = std::make_shared<const Automaton>(std::move(converted.automaton)),
          .map = std::move(converted.map),
          .theorem = theorem_of(conversion),
          .preconditions = std::move(converted.preconditions),
          .conversion = conversion,
          .source_unrolling = unrolling,
          .own_target = true};
}

Claim foreign_claim(Conversion conversion, const Network& source, const Network& target, const Naming& naming,
                    const Loading& loading) {
  return by_names({.theorem = theorem_of(conversion), .conversion = conversion}, source, target, naming, loading);
}

Claim comparison_claim(Theorem theorem, const Network& source, const Network& target, const Naming& naming,
                       const Loading& loading) {
  return by_names({.theorem = theorem}, source, target, naming, loading);
}

Outcome check_as_written(Checker& checker, Claim& claim, const Budget& budget) {
  Outcome outcome = checker.check(claim, budget);
  if (!fails_only_for_copies(claim, outcome)) return outcome;
  claim.theorem.scope = Scope::reachable;
  claim.notes.emplace_back(
      "A copy also has the states outside its case, to which nothing is mapped. So `surjective` fails, and the "
      "verdict is about reachable states only. All the other obligations hold on all states. UPPAAL's XML needs no "
      "such copies.");
  return checker.check(claim, budget);
}

}  // namespace tacert
