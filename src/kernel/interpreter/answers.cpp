// All the answers to a step, on concrete states. docs/hiding.md defines them.

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "interpreter/replay.hpp"
#include "model/budget.hpp"
#include "model/limits.hpp"

namespace tacert {

std::vector<Step> Replayer::steps_seen_as(Side side, const State& state, const Events& label) const {
  if (!question_.hiding) return system(side).attempt(state, label).steps;
  std::set<Events> tried;
  std::vector<Step> found;
  for (const ProcessId id : state.locations.ids()) {
    for (const Events& action : system(side).actions(state, id)) {
      if (question_.label_of(side, state.locations, action) == label && tried.insert(action).second)
        std::ranges::move(system(side).attempt(state, action).steps, std::back_inserter(found));
    }
  }
  return found;
}

std::vector<State> Replayer::after_hidden_steps(Side side, std::vector<State> states) const {
  for (std::size_t next = 0; question_.hiding && next < states.size(); ++next) {
    if (states.size() > limits::hidden_states) throw LimitError("hidden steps lead to too many states to try each");
    for (Step& step : steps_seen_as(side, states[next], {})) {
      Budget::poll(states.size());
      if (std::ranges::count(states, step.reached) == 0) states.push_back(std::move(step.reached));
    }
  }
  return states;
}

/// At any values of the clocks. A hidden step has a participant that is hidden together with the strong ones alone.
bool Replayer::may_hide_a_step(Side side, const State& state) const {
  const Network& network = question_.network(side);
  std::set<Events::value_type> ready;
  for (const ProcessId id : state.locations.ids()) {
    for (const EdgeId own : system(side).edges_from(id, state.locations[id])) {
      const auto may_hold = [&](Expr part) {
        return part->reads_clocks || satisfies(network.variables, state.valuation, part);
      };
      const Edge& edge = network.edge({id, own});
      if (std::ranges::all_of(conjuncts(edge.guard), may_hold)) ready.emplace(id, edge.action);
    }
  }
  return std::ranges::any_of(ready, [&](Events::value_type event) {
    const auto is_hidden_with = [&](Events action) {
      action.push_back(event);
      return std::ranges::all_of(action, [&](const auto& each) { return ready.contains(each); }) &&
             question_.label_of(side, state.locations, action).empty();
    };
    const std::vector<const Sync*>& syncs = system(side).syncs_with(event.first, event.second);
    return syncs.empty() ? is_hidden_with({}) : std::ranges::any_of(syncs, is_hidden_with, &Sync::strong_ones);
  });
}

std::optional<std::vector<State>> Replayer::answers(const BySide<State>& states, const Challenge& challenge) const {
  const Side side = other(challenge.side);
  std::vector<State> before = after_hidden_steps(side, {states[side]});
  const Events* action = std::get_if<Events>(&challenge.step.label);
  if (action == nullptr || !question_.hiding) {
    const auto is_timed = [&](const State& each) { return !system(side).urgency(each) && may_hide_a_step(side, each); };
    if (question_.hiding && std::ranges::any_of(before, is_timed)) return std::nullopt;
    return system(side).after(before, challenge.step.label);
  }
  const Events label = question_.label_of(challenge.side, states[challenge.side].locations, *action);
  if (label.empty()) return before;
  std::vector<State> reached;
  for (const State& each : before) {
    for (Step& step : steps_seen_as(side, each, label)) {
      if (std::ranges::count(reached, step.reached) == 0) reached.push_back(std::move(step.reached));
    }
  }
  return after_hidden_steps(side, std::move(reached));
}

}  // namespace tacert
