#include "driver/claims.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "driver/writable.hpp"
#include "formats/tchecker.hpp"
#include "model/renaming.hpp"
#include "obligations/theorems.hpp"
#include "transforms/copies.hpp"

namespace tacert {
namespace {

using Names = std::unordered_map<std::string, std::string>;

/// The variables of `dotted` that change their names when it is written, if `written` has them by the new names only.
Names lost_dots(const Variables& dotted, const Variables& written) {
  const std::vector<std::string> names = tchecker_names(dotted);
  Names changes;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& own = dotted.declarations()[index].variable->name;
    if (own == names[index]) continue;
    if (written.find(own) != nullptr || written.find(names[index]) == nullptr) return {};
    changes.emplace(own, names[index]);
  }
  return changes;
}

/// Without its map.
Claim claim_on(SharedAutomaton source, Automaton target, Theorem theorem) {
  Names names;
  for (const auto& [own, written] : lost_dots(source->variables, target.variables)) names.emplace(written, own);
  if (names.empty()) names = lost_dots(target.variables, source->variables);
  Claim claim{std::move(source), {}, {}, theorem};
  if (!names.empty()) {
    target = with_variables_renamed(std::move(target), names);
    const auto& [theirs, ours] = *std::min_element(names.begin(), names.end());
    claim.notes.push_back(fmt::format(
        "The target's '{}' is taken to be the source's '{}'{}: TChecker reads no dot in an expression.", theirs, ours,
        names.size() == 1 ? "" : fmt::format(", and likewise for {} more", names.size() - 1)));
  }
  claim.target = std::make_shared<const Automaton>(align(std::move(target), *claim.source));
  return claim;
}

std::string note_on_copies(Side side) {
  return fmt::format(
      "The {} has copies of locations, NAME_now or NAME_case1, as tacert writes them where a format cannot "
      "state a condition. Unless a map is given, the map follows them.",
      name_of(side));
}

/// `ours` leads from the source to what the target should be. True if the target has copies.
bool map_by_names(Claim& claim, Converted ours) {
  const bool has_copies = follow_copies(ours, *claim.target);
  if (has_copies) claim.notes.push_back(note_on_copies(Side::target));
  claim.map = redirected(std::move(ours.map), ours.automaton, *claim.target);
  return has_copies;
}

Converted unchanged(const Automaton& automaton) {
  return {locations_of(automaton), namesake_map(automaton, automaton)};
}

/// Where the source has the copies, each goes back to its original in just the states that it stands for.
void merge_copies(Claim& claim) {
  Converted split = unchanged(*claim.target);
  if (!follow_copies(split, *claim.source)) return;
  claim.notes.push_back(note_on_copies(Side::source));
  const StateMap back = redirected(std::move(split.map), split.automaton, *claim.source);
  for (const LocationId original : back.ids()) {
    Expr open = truth(true);
    for (const MapCase& each : back[original]) {
      if (each.image) claim.map[*each.image] = {{conjunction({open, each.when}), original}};
      open = conjunction({open, negation(each.when)});
    }
  }
}

/// No conversion's map depends on the edges.
Converted locations_after(Conversion conversion, const Automaton& source) {
  return convert(conversion, locations_of(source), 0);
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

Claim foreign_claim(Conversion conversion, SharedAutomaton source, Automaton target) {
  Claim claim = claim_on(std::move(source), std::move(target), theorem_of(conversion));
  claim.conversion = conversion;
  map_by_names(claim, locations_after(conversion, *claim.source));
  return claim;
}

Claim comparison_claim(Theorem theorem, SharedAutomaton source, Automaton target) {
  Claim claim = claim_on(std::move(source), std::move(target), theorem);
  if (needs_copies(*claim.source) && map_by_names(claim, unchanged(*claim.source))) return claim;
  claim.map = namesake_map(*claim.source, *claim.target);
  if (needs_copies(*claim.target)) merge_copies(claim);
  return claim;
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
