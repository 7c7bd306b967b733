// The parts of the transition system that only UPPAAL's models have: which clocks a delay moves, and which steps block
// others.

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "interpreter/transition_system.hpp"
#include "model/budget.hpp"

namespace tacert {

std::variant<std::set<std::size_t>, Obstacle> TransitionSystem::stopped_clocks(const State& state) const {
  const Variables& variables = network_.variables;
  std::map<std::size_t, Rational> given;
  std::set<std::size_t> stopped;
  for (const ProcessId id : state.locations.ids()) {
    const auto invalid = [&](std::optional<Cause> cause) {
      return Obstacle{Obstacle::Kind::rate, id, state.locations[id], {}, {}, {}, std::move(cause)};
    };
    for (const auto& [clock, term] : network_.location(id, state.locations[id]).rates) {
      const std::optional<std::size_t> slot = slot_of(variables, state.valuation, clock);
      const std::optional<Rational> value = evaluate(variables, state.valuation, term);
      if (!slot || !value)
        return invalid(cause_in(variables, state.valuation, comparison(clock, Relation::equal, term)));
      if (*value < 0 || *value > 1) return invalid(Cause{Cause::Kind::rate, clock, *value});
      if (given.try_emplace(*slot, *value).first->second != *value) return invalid(Cause{Cause::Kind::conflict, clock});
      if (*value == 0) stopped.insert(*slot);
    }
  }
  return stopped;
}

// Such a step may be blocked itself, but only by a higher one still.
std::vector<ProcessEdge> TransitionSystem::step_above(const State& state, Priority floor) const {
  std::set<Events> tried;
  for (const ProcessId process : state.locations.ids()) {
    const auto is_above = [&](EdgeId id) { return network_.edge({process, id}).priority > floor; };
    Budget::poll();
    if (std::ranges::none_of(edges_from(process, state.locations[process]), is_above)) continue;
    for (const Events& action : actions(state, process)) {
      Attempts attempts;
      if (tried.insert(action).second) act(state, action, attempts);
      for (const Step& step : attempts.steps) {
        if (network_.priority(step.edges) > floor) return step.edges;
      }
    }
  }
  return {};
}

void TransitionSystem::block(const State& state, Attempts& attempts) const {
  std::map<Priority, std::vector<ProcessEdge>> blockers;
  for (Step& step : std::exchange(attempts.steps, {})) {
    const auto [entry, is_new] = blockers.try_emplace(network_.priority(step.edges));
    if (is_new) entry->second = step_above(state, entry->first);
    const ProcessId first = step.edges[0].process;
    if (entry->second.empty()) {
      attempts.steps.push_back(std::move(step));
    } else {
      attempts.obstacles.push_back(
          {Obstacle::Kind::priority, first, state.locations[first], step.edges, {}, step.reached, {}, entry->second});
    }
  }
}

}  // namespace tacert
