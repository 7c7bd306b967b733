#include "checks/comparison.hpp"

#include <algorithm>

#include "checks/aborts.hpp"
#include "checks/warnings.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

Checked checked(Checker& checker, Claim claim, const Budget& budget) {
  Outcome outcome = checker.check(claim, budget);
  return {std::move(claim), std::move(outcome)};
}

/// The proof leaves out no location of a process, and no values but those that make its invariant false.
bool rests_on_own_invariants(const Claim& claim, const MapProof& proof) {
  const auto* invariant = proof.invariant.as<ReachableInvariant>();
  if (invariant == nullptr) return false;
  for (const ProcessId process : claim.processes()) {
    const auto& states = (*invariant)[process].states;
    if (claim.process(Side::target, process).locations.size() != states.size()) return false;
    for (const LocationId l : states.ids()) {
      const Expr own = claim.source->location(process, l).invariant;
      if (states[l] != std::vector{truth(true)} && states[l] != std::vector{own}) return false;
    }
  }
  return true;
}

/// On all states, each process has the same delays and steps of its own as its partner.
bool has_same_own_steps(Checker& checker, const Claim& claim, const MapProof& proof, const Budget& budget) {
  const auto holds_with = [&](const std::vector<ProcessId>& focus) {
    const Problem problem(claim, budget, focus, proof.batcher);
    QuerySet own{Obligation::action_preservation, {}, &claim.source->variables, proof.unrolling};
    add_map_total(problem, nullptr, own.queries);
    add_delay_preservation(problem, nullptr, own.queries);
    add_action_preservation(problem, nullptr, own.queries);
    return checker.holds(own, budget);
  };
  return holds_with({}) || (!proof.focus.empty() && holds_with(proof.focus));
}

/// A conversion per process cannot know that the invariant of another process is false already, and is excused just
/// that. Any other doubt about someone else's target is settled on all states.
Checked check_network_on_all(Checker& checker, Claim claim, Conversion conversion, const Loading& loading) {
  if (Outcome first = checker.check_all_states(claim, loading.budget); first.verdict() == Verdict::proved)
    return {std::move(claim), std::move(first)};
  Claim narrowed = claim;
  narrow_for_network(narrowed, conversion);
  Checked reachable = checked(checker, std::move(narrowed), loading.budget);
  const Verdict verdict = reachable.outcome.verdict();
  if (verdict == Verdict::refuted || loading.budget.is_spent()) return reachable;
  const MapProof* proof = verdict == Verdict::proved ? reachable.outcome.map_proof() : nullptr;
  const bool is_excused = proof != nullptr && has_same_own_steps(checker, claim, *proof, loading.budget);
  if (is_excused && rests_on_own_invariants(claim, *proof)) return reachable;
  Checked all = checker.decide(std::move(claim), loading);
  if (is_excused && all.outcome.verdict() == Verdict::unknown && !all.claim.is_flat()) return reachable;
  return all;
}

/// For a claim that is narrowed because it takes integers as constants. It is judged as strictly as any other, since
/// the states in which those have their first values are states too. But no proof covers all states.
Checked check_network_with_constants(Checker& checker, Claim claim, Conversion conversion, const Loading& loading) {
  claim.criterion = criterion_of(conversion);
  Checked all = check_network_on_all(checker, std::move(claim), conversion, loading);
  if (all.outcome.verdict() != Verdict::proved || all.claim.criterion.scope != Scope::all) return all;
  all.claim.criterion = criterion_per_process(conversion);
  all.claim.notes.emplace_back(
      "The claim is about reachable states only. On all states, an integer that no edge assigns has every value of its "
      "range, so both models would have to declare it.");
  return checked(checker, std::move(all.claim), loading.budget);
}

bool fails_only_surjective(const Outcome& outcome) {
  return outcome.verdict() == Verdict::refuted &&
         std::ranges::all_of(outcome.obligations(), [](const ObligationResult& each) {
           return each.verdict == (each.obligation == Obligation::surjective ? Verdict::refuted : Verdict::proved);
         });
}

}  // namespace

Checked check_as_written(Checker& checker, Claim claim, const Loading& loading) {
  const std::optional<Conversion> conversion = claim.conversion;
  if (!conversion || claim.own_target || criterion_of(*conversion).scope != Scope::all)
    return checker.decide(std::move(claim), loading);
  if (!claim.is_flat()) {
    const auto check = claim.criterion.scope == Scope::all ? check_network_on_all : check_network_with_constants;
    return check(checker, std::move(claim), *conversion, loading);
  }
  Checked all = checker.decide(std::move(claim), loading);
  if (!fails_only_surjective(all.outcome) || !has_just_our_copies(all.claim, *conversion)) return all;
  all.claim.criterion.scope = Scope::reachable;
  all.claim.notes.emplace_back(
      "A copy also has the states outside its case, to which nothing is mapped. So `surjective` fails, and the "
      "verdict is about reachable states only. All the other obligations hold on all states. UPPAAL's XML needs no "
      "such copies.");
  return checked(checker, std::move(all.claim), loading.budget);
}

Checked check_against_file(Checker& checker, Claim claim, const Loading& loading) {
  Afterwards afterwards(loading.budget);
  Checked result = check_as_written(checker, std::move(claim), loading);
  check_aborts(checker, result, loading, afterwards);
  warn_of_source(result, afterwards);
  warn_of_ignored(result);
  return result;
}

}  // namespace tacert
