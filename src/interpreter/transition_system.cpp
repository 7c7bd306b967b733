#include "interpreter/transition_system.hpp"

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"

namespace tacert {

using Kind = Obstacle::Kind;

bool TransitionSystem::is_state(const State& state) const {
  const Variables& variables = automaton_.variables;
  const auto& [clocks, integers] = state.valuation;
  if (!automaton_.locations.has(state.location) || clocks.size() != variables.clocks().size() ||
      integers.size() != variables.integers().size()) {
    return false;
  }
  for (std::size_t slot = 0; slot < integers.size(); ++slot) {
    const Variable variable = variables.integers()[slot].variable;
    if (integers[slot] < variable->min || integers[slot] > variable->max) return false;
  }
  return std::all_of(clocks.begin(), clocks.end(), [](const Rational& clock) { return clock >= 0; });
}

bool TransitionSystem::meets_invariant(const State& state) const { return !false_invariant(state); }

std::vector<State> TransitionSystem::initial_states() const {
  std::vector<State> states;
  for (const LocationId id : automaton_.locations.ids()) {
    if (!automaton_.locations[id].initial) continue;
    State state{id, Valuation::initial(automaton_.variables)};
    if (semantics_ != Semantics::strict || meets_invariant(state)) states.push_back(std::move(state));
  }
  return states;
}

TransitionSystem::Attempts TransitionSystem::attempt(const State& state, const Label& label) const {
  Attempts attempts;
  const auto record = [&](Attempt result, std::optional<EdgeId> edge) {
    Budget::poll(state.valuation.clocks.size());
    if (State* reached = std::get_if<State>(&result)) {
      attempts.steps.push_back({label, edge, std::move(*reached)});
    } else {
      attempts.obstacles.push_back(std::get<Obstacle>(std::move(result)));
    }
  };
  if (const auto* delay = std::get_if<Rational>(&label)) {
    if (*delay >= 0) record(wait(state, *delay), std::nullopt);
    return attempts;
  }
  for (const EdgeId id : outgoing_[state.location]) {
    if (automaton_.edges[id].action == std::get<ActionId>(label)) record(take(state, id), id);
  }
  if (attempts.steps.empty() && attempts.obstacles.empty()) record(Obstacle{Kind::no_edge, state.location}, {});
  return attempts;
}

std::vector<State> TransitionSystem::after(const std::vector<State>& states, const Label& label) const {
  std::vector<State> reached;
  for (const State& state : states) {
    for (Step& step : attempt(state, label).steps) {
      Budget::poll(reached.size());
      if (std::count(reached.begin(), reached.end(), step.reached) == 0) reached.push_back(std::move(step.reached));
    }
  }
  return reached;
}

bool TransitionSystem::accepts(const Word& word) const {
  std::vector<State> states = initial_states();
  for (const Label& label : word) states = after(states, label);
  return !states.empty();
}

bool TransitionSystem::has_run(const Run& run) const {
  const std::vector<State> starts = initial_states();
  if (std::count(starts.begin(), starts.end(), run.start) == 0) return false;
  const State* state = &run.start;
  for (const Step& step : run.steps) {
    const std::vector<Step> possible = attempt(*state, step.label).steps;
    const auto is_it = [&](const Step& each) { return each.edge == step.edge && each.reached == step.reached; };
    if (std::none_of(possible.begin(), possible.end(), is_it)) return false;
    state = &step.reached;
  }
  return true;
}

TransitionSystem::Attempt TransitionSystem::wait(const State& state, const Rational& delay) const {
  const LocationId here = state.location;
  if (satisfies(automaton_.variables, state.valuation, automaton_.locations[here].urgent)) {
    return Obstacle{Kind::urgent, here};
  }
  if (const auto part = false_invariant(state)) return Obstacle{Kind::invariant_before, here, {}, *part};
  State later{here, delayed(state.valuation, delay)};
  if (const auto part = false_invariant(later)) return Obstacle{Kind::invariant_after, here, {}, *part, later};
  return later;
}

TransitionSystem::Attempt TransitionSystem::take(const State& state, EdgeId id) const {
  const Edge& edge = automaton_.edges[id];
  if (semantics_ == Semantics::strict) {
    if (const auto part = false_invariant(state)) return Obstacle{Kind::invariant_before, edge.source, id, *part};
  }
  if (const auto part = false_conjunct(edge.guard, state.valuation)) {
    return Obstacle{Kind::guard, edge.source, id, *part};
  }
  std::optional<Valuation> valuation = updated(automaton_.variables, state.valuation, edge.update);
  if (!valuation) return Obstacle{Kind::update, edge.source, id};
  State next{edge.target, std::move(*valuation)};
  if (semantics_ != Semantics::permissive) {
    if (const auto part = false_invariant(next)) return Obstacle{Kind::invariant_after, edge.target, id, *part, next};
  }
  return next;
}

std::optional<Expr> TransitionSystem::false_conjunct(Expr formula, const Valuation& valuation) const {
  for (const Expr part : conjuncts(formula)) {
    if (!satisfies(automaton_.variables, valuation, part)) return part;
  }
  return std::nullopt;
}

std::optional<Expr> TransitionSystem::false_invariant(const State& state) const {
  return false_conjunct(automaton_.locations[state.location].invariant, state.valuation);
}

}  // namespace tacert
