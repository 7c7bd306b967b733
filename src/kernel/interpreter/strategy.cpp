#include "interpreter/strategy.hpp"

#include <algorithm>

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
    const bool labels_differ = question.observed.labels && labels_at(*question.source, states.source.locations) !=
                                                               labels_at(*question.target, states.target.locations);
    return answers.empty() && (labels_differ || !different_integers(question, states).empty() ||
                               (question.criterion.no_new_aborts && sides.new_abort(states.source, states.target)));
  }
  const Side side = challenge->side;
  const Step& step = challenge->step;
  return !is_zero_delay(step.label) && sides.system(side).has_step(states[side], step) &&
         covers(strategy, answers, index + 1, side, step.reached,
                sides.system(other(side)).after({states[other(side)]}, step.label));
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

bool wins(const Replayer& sides, const Strategy& strategy) {
  for (std::size_t index = 0; index < strategy.rounds.size(); ++index) {
    if (!is_won(sides, strategy, index)) return false;
  }
  return sides.system(strategy.side).is_initial(strategy.start) &&
         covers(strategy, strategy.answers, 0, strategy.side, strategy.start,
                sides.system(other(strategy.side)).all_initial_states());
}

}  // namespace tacert
