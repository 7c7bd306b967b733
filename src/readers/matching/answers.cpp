#include "matching/answers.hpp"

#include <algorithm>
#include <deque>

namespace tacert {

std::vector<State> instant_answers(const Replayer& sides, const BySide<State>& states, const Challenge& challenge) {
  if (std::optional<std::vector<State>> all = sides.answers(states, challenge)) return std::move(*all);
  const Side side = other(challenge.side);
  return sides.system(side).after(sides.after_hidden_steps(side, {states[side]}), challenge.step.label);
}

std::vector<Step> answer_steps(const Replayer& sides, const Round& round, Side side, const Round& next) {
  const Question& question = sides.question();
  const Side own = other(side);
  Label label = round.challenge ? round.challenge->step.label : Label(Events());
  if (auto* action = std::get_if<Events>(&label))
    label = question.label_of(side, round.states[side].locations, *action);
  struct Reached {
    Step step;
    /// The label is not due any more.
    bool is_done;
    const Reached* before;
  };
  std::deque<Reached> all{{{{}, {}, round.states[own]}, label == Label(Events()), nullptr}};
  for (std::size_t index = 0; index < all.size(); ++index) {
    const Reached& here = all[index];
    const State& state = here.step.reached;
    if (here.is_done && state == next.states[own]) {
      std::vector<Step> steps;
      for (const Reached* each = &here; each->before != nullptr; each = each->before) steps.push_back(each->step);
      return {steps.rbegin(), steps.rend()};
    }
    const auto add = [&](std::vector<Step> steps, bool is_done) {
      for (Step& step : steps) {
        const auto is_it = [&](const Reached& each) {
          return each.is_done == is_done && each.step.reached == step.reached;
        };
        if (std::ranges::none_of(all, is_it)) all.push_back({std::move(step), is_done, &here});
      }
    };
    const Events* action = std::get_if<Events>(&label);
    if (!here.is_done)
      add(action != nullptr ? sides.steps_seen_as(own, state, *action) : sides.system(own).attempt(state, label).steps,
          true);
    if (question.hiding && (action != nullptr || !here.is_done)) add(sides.steps_seen_as(own, state, {}), here.is_done);
  }
  throw std::logic_error("a strategy has a round that is no answer");
}

Side challenger(const Replayer& sides, const Round& round, const Round& next) {
  if (round.challenge) return round.challenge->side;
  const bool source_stays = round.states.source == next.states.source;
  return source_stays || !sides.question().criterion.challenges(Side::target) ? Side::source : Side::target;
}

bool is_hidden(const Question& question, Side side, const State& from, const Step& step) {
  const Events* action = std::get_if<Events>(&step.label);
  return question.hiding && action != nullptr && question.label_of(side, from.locations, *action).empty();
}

}  // namespace tacert
