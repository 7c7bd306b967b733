#include "interpreter/replay.hpp"

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "interpreter/invalid_evaluations.hpp"
#include "model/combinations.hpp"

namespace tacert {
namespace {

bool contains(const std::vector<State>& states, const State& state) {
  return std::ranges::find(states, state) != states.end();
}

}  // namespace

Replayer::Replayer(const Question& question)
    : question_(question),
      source_(*question.source, question.criterion.source),
      target_(*question.target, question.criterion.target) {}

const MapCase* Replayer::case_of(const State& state, ProcessId process) const {
  for (const MapCase& each : question_.map[process][state.locations[process]]) {
    if (satisfies(question_.source->variables, state.valuation, each.when)) return &each;
  }
  return nullptr;
}

std::optional<State> Replayer::image(const State& state) const {
  LocationVector locations;
  for (const ProcessId process : state.locations.ids()) {
    const MapCase* found = case_of(state, process);
    if (found == nullptr || !found->image) return std::nullopt;
    locations.push_back(*found->image);
  }
  return State{std::move(locations), state.valuation};
}

std::vector<State> Replayer::preimages(const State& state) const {
  std::vector<std::vector<LocationId>> lists;
  State candidate = state;
  for (const ProcessId process : state.locations.ids()) {
    lists.emplace_back();
    for (const LocationId id : question_.process(Side::source, process).locations.ids()) {
      candidate.locations[process] = id;
      const MapCase* found = case_of(candidate, process);
      if (found != nullptr && found->image == state.locations[process]) lists.back().push_back(id);
    }
  }
  constexpr std::size_t most = TransitionSystem::most_choices;
  if (lists.size() > 1 && count_combinations(lists, most) > most) throw LimitError("a state has too many preimages");
  std::vector<State> found;
  for_each_combination(lists, [&](const std::vector<LocationId>& chosen) {
    found.push_back({{chosen.begin(), chosen.end()}, state.valuation});
  });
  return found;
}

std::optional<Abort> Replayer::new_abort(const State& of_source, const State& of_target) const {
  const Side side = question_.criterion.aborting();
  std::optional<Abort> abort = abort_in(system(side), side == Side::source ? of_source : of_target);
  if (!abort || !abort->is_certain) return std::nullopt;
  for (const State& each : after_hidden_steps(other(side), {side == Side::source ? of_target : of_source})) {
    if (abort_in(system(other(side)), each)) return std::nullopt;
  }
  return abort;
}

std::optional<Counterexample> Replayer::replay(const Witness& witness) const {
  if (!system(witness.side).is_state(witness.state) || !is_in_scope(witness)) return std::nullopt;
  Counterexample found{witness};
  if (witness.side == Side::target) {
    found.related = preimages(witness.state);
  } else if (const auto counterpart = image(witness.state)) {
    found.related = {*counterpart};
  }
  return fails(found) ? std::optional(std::move(found)) : std::nullopt;
}

bool Replayer::confirms(const DistinguishingWord& word) const {
  if (question_.hiding || !question_.criterion.challenges(word.accepted_by)) return false;
  if (question_.criterion.bisimilarity && std::ranges::any_of(word.word, is_zero_delay)) return false;
  return system(word.accepted_by).accepts(word.word) && !system(other(word.accepted_by)).accepts(word.word);
}

bool Replayer::is_in_scope(const Witness& witness) const {
  if (witness.run) {
    return witness.side == Side::source && source_.has_run(*witness.run) && witness.run->last() == witness.state;
  }
  // Only a run or the initial locations show that the product of a network has the state.
  const auto is_initial = [&](LocationId l, const Process& process) { return process.locations[l].initial; };
  if (!question_.is_flat() &&
      (witness.obligation == Obligation::injective ||
       !std::ranges::equal(witness.state.locations, question_.network(witness.side).processes, is_initial))) {
    return false;
  }
  const bool over_scope = witness.obligation == Obligation::map_total ||
                          witness.obligation == Obligation::delay_preservation ||
                          witness.obligation == Obligation::action_preservation;
  return !over_scope || question_.criterion.scope == Scope::all;
}

bool Replayer::fails(Counterexample& found) const {
  const Witness& witness = found.witness;
  const bool of_source = witness.side == Side::source;
  switch (witness.obligation) {
    case Obligation::map_total: return of_source && found.related.empty();
    case Obligation::injective: return !of_source && found.related.size() > 1;
    case Obligation::surjective: return !of_source && question_.criterion.scope == Scope::all && found.related.empty();
    case Obligation::initial_states: return initial_states_differ(found);
    case Obligation::invariants_hold:
      return !of_source && question_.criterion.invariants_hold && target_.is_initial(witness.state) &&
             !target_.satisfies_invariant(witness.state);
    case Obligation::delay_preservation:
    case Obligation::action_preservation:
      if (!of_source || !witness.label || found.related.empty() ||
          std::holds_alternative<Rational>(*witness.label) != (witness.obligation == Obligation::delay_preservation)) {
        return false;
      }
      found.mismatch = mismatch(witness.state, found.related[0], *witness.label);
      return found.mismatch.has_value();
    case Obligation::no_new_aborts:
      if (question_.criterion.no_new_aborts && witness.run && has_image(*witness.run))
        found.abort = new_abort(witness.state, found.related[0]);
      return found.abort.has_value();
    default: break;  // the others say nothing against the claim: a conversion may be right with a wrong resetPred
  }
  return false;
}

/// Whether the map takes a run of the source to one of the target. Only then is the target known to reach the image.
bool Replayer::has_image(const Run& run) const {
  std::optional<State> state = image(run.start);
  if (!state || !target_.is_initial(*state)) return false;
  for (const Step& step : run.steps) {
    const std::vector<State> reached = target_.after({*state}, step.label);
    state = image(step.reached);
    if (!state || !contains(reached, *state)) return false;
  }
  return true;
}

bool Replayer::initial_states_differ(Counterexample& found) const {
  const Witness& witness = found.witness;
  found.initial_states = system(other(witness.side)).initial_states();
  return system(witness.side).is_initial(witness.state) && std::ranges::none_of(found.related, [&](const State& each) {
           return system(other(witness.side)).is_initial(each);
         });
}

std::optional<Mismatch> Replayer::mismatch(const State& state, const State& counterpart, const Label& label) const {
  const Attempts ours = source_.attempt(state, label);
  const Attempts theirs = target_.attempt(counterpart, label);
  std::vector<State> images;
  for (const Step& step : ours.steps) {
    const std::optional<State> expected = image(step.reached);
    const auto matches = [&](const Step& each) { return each.reached == expected; };
    if (!expected || std::ranges::none_of(theirs.steps, matches)) return Mismatch{Side::source, step, expected, theirs};
    images.push_back(*expected);
  }
  for (const Step& step : theirs.steps) {
    if (!contains(images, step.reached)) return Mismatch{Side::target, step, {}, ours};
  }
  return std::nullopt;
}

}  // namespace tacert
