#include "interpreter/strategy.hpp"

#include <algorithm>

#include "interpreter/invalid_evaluations.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

/// Whether `answers` has a round, from `first` on, for `own` against each of `others`.
bool covers(const Strategy& strategy, const std::vector<std::size_t>& answers, std::size_t first, Side side,
            const State& own, const std::vector<State>& others) {
  return std::ranges::all_of(answers,
                             [&](std::size_t each) { return first <= each && each < strategy.rounds.size(); }) &&
         std::ranges::all_of(others, [&](const State& theirs) {
           Budget::poll(answers.size());
           return std::ranges::any_of(answers, [&](std::size_t each) {
             const BySide<State>& states = strategy.rounds[each].states;
             return states[side] == own && states[other(side)] == theirs;
           });
         });
}

bool is_won(const Replayer& sides, const Strategy& strategy, std::size_t index) {
  const Question& question = sides.question();
  const auto& [states, challenge, answers] = strategy.rounds[index];
  if (!sides.system(Side::source).is_state(states.source) || !sides.system(Side::target).is_state(states.target))
    return false;
  if (!challenge) {
    const auto is_won_by_looks = [&, &at = states, &next = answers](Side side) {
      return question.criterion.challenges(side) && question.is_observed(side, at[side].locations) &&
             covers(strategy, next, index + 1, side, at[side], looking_alike(sides, at, side));
    };
    return std::ranges::any_of(both_sides, is_won_by_looks) ||
           (answers.empty() && question.criterion.no_new_aborts && sides.new_abort(states.source, states.target));
  }
  const auto& [side, step] = *challenge;
  if (!question.criterion.challenges(side) || is_zero_delay(step.label) ||
      !sides.system(side).has_step(states[side], step))
    return false;
  const std::optional<std::vector<State>> ends = sides.answers(states, *challenge);
  return ends && covers(strategy, answers, index + 1, side, step.reached, *ends);
}

}  // namespace

std::vector<BySide<Cell>> different_integers(const Question& question, const BySide<State>& states) {
  std::vector<BySide<Cell>> different = question.observed.integers;
  std::erase_if(different, [&](const BySide<Cell>& cells) {
    const auto value = [&](Side side) {
      return states[side].valuation.integers[question.network(side).variables.slot(cells[side])];
    };
    return value(Side::source) == value(Side::target);
  });
  return different;
}

std::vector<State> looking_alike(const Replayer& sides, const BySide<State>& states, Side side) {
  std::vector<State> found = sides.after_hidden_steps(other(side), {states[other(side)]});
  std::erase_if(found, [&](const State& each) {
    const BySide<State> two = with_other(side, states[side], each);
    return !sides.question().look_alike({two.source.locations, two.target.locations}) ||
           !different_integers(sides.question(), two).empty();
  });
  return found;
}

bool wins(const Replayer& sides, const Strategy& strategy) {
  for (std::size_t index = 0; index < strategy.rounds.size(); ++index) {
    if (!is_won(sides, strategy, index)) return false;
  }
  return sides.question().criterion.challenges(strategy.side) &&
         sides.system(strategy.side).is_initial(strategy.start) &&
         covers(strategy, strategy.answers, 0, strategy.side, strategy.start,
                sides.system(other(strategy.side)).all_initial_states());
}

bool replays(const Replayer& sides, const UnmatchedRun& unmatched) {
  const Criterion& criterion = sides.question().criterion;
  const TransitionSystem& system = sides.system(unmatched.side);
  if (!criterion.challenges(unmatched.side) || !system.has_run(unmatched.run)) return false;
  const std::optional<Abort> abort = unmatched.aborts ? abort_in(system, unmatched.run.last()) : std::nullopt;
  return !unmatched.aborts ||
         (criterion.no_new_aborts && unmatched.side == criterion.aborting() && abort && abort->is_certain);
}

}  // namespace tacert
