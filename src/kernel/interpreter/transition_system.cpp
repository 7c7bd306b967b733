#include "interpreter/transition_system.hpp"

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"
#include "model/combinations.hpp"

namespace tacert {
namespace {

using Kind = Obstacle::Kind;

bool takes_part(const Sync::Participant& participant, const Events& action) {
  return std::binary_search(action.begin(), action.end(), std::pair(participant.process, participant.action));
}

/// Whether `action` has all the strong participants, and none but the participants.
bool fits(const Sync& sync, const Events& action) {
  std::size_t taking = 0;
  for (const Sync::Participant& each : sync.participants) {
    if (takes_part(each, action)) {
      ++taking;
    } else if (!each.weak) {
      return false;
    }
  }
  return taking == action.size();
}

/// Of the first of the edges whose update fails. They run again, so that a step that succeeds copies no valuation.
std::optional<Cause> first_cause(const Network& network, Valuation valuation, const std::vector<ProcessEdge>& edges) {
  for (const ProcessEdge id : edges) {
    std::optional<Valuation> after = updated(network.variables, valuation, network.edge(id).update);
    if (!after) return cause_in(network.variables, valuation, network.edge(id).update);
    valuation = std::move(*after);
  }
  return std::nullopt;
}

}  // namespace

TransitionSystem::TransitionSystem(const Network& network, Semantics semantics)
    : network_(network), semantics_(semantics), has_priorities_(tacert::has_priorities(network.processes)) {
  for (const Process& process : network.processes) outgoing_.emplace_back(process);
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) syncs_[{each.process, each.action}].push_back(&sync);
    if (sync.urgent) urgent_syncs_.push_back(&sync);
  }
}

bool TransitionSystem::is_state(const State& state) const {
  const Variables& variables = network_.variables;
  const auto& [clocks, integers] = state.valuation;
  if (state.locations.size() != network_.processes.size() || clocks.size() != variables.clocks().size() ||
      integers.size() != variables.integers().size()) {
    return false;
  }
  for (const ProcessId id : state.locations.ids()) {
    if (!network_.processes[id].locations.has(state.locations[id])) return false;
  }
  for (std::size_t slot = 0; slot < integers.size(); ++slot) {
    const Variable variable = variables.integers()[slot].variable;
    if (integers[slot] < variable->min || integers[slot] > variable->max) return false;
  }
  return std::ranges::all_of(clocks, [](const Rational& clock) { return clock >= 0; });
}

bool TransitionSystem::satisfies_invariant(const State& state) const {
  return !false_invariant(state, Kind::invariant_before);
}

bool TransitionSystem::is_initial(const State& state) const {
  if (!is_state(state) || state.valuation != Valuation::initial(network_.variables)) return false;
  for (const ProcessId id : state.locations.ids()) {
    if (!network_.location(id, state.locations[id]).initial) return false;
  }
  return semantics_ != Semantics::strict || satisfies_invariant(state);
}

std::vector<std::vector<LocationId>> TransitionSystem::starts() const {
  const Valuation valuation = Valuation::initial(network_.variables);
  std::vector<std::vector<LocationId>> lists;
  for (const Process& process : network_.processes) {
    lists.emplace_back();
    for (const LocationId id : process.locations.ids()) {
      const Location& location = process.locations[id];
      if (location.initial && (semantics_ != Semantics::strict || !false_conjunct(location.invariant, valuation)))
        lists.back().push_back(id);
    }
  }
  return lists;
}

std::vector<State> TransitionSystem::initial_states() const {
  std::vector<std::vector<LocationId>> lists = starts();
  for (std::size_t index = lists.size(); --index > 0 && count_combinations(lists, most_choices) > most_choices;) {
    lists[index].resize(1);
  }
  std::vector<State> states;
  for_each_combination(lists, [&](const std::vector<LocationId>& chosen) {
    Budget::poll(chosen.size());
    states.push_back({{chosen.begin(), chosen.end()}, Valuation::initial(network_.variables)});
  });
  return states;
}

Attempts TransitionSystem::attempt(const State& state, const Label& label) const {
  Budget::poll(state.valuation.clocks.size() + state.locations.size());
  Attempts attempts;
  if (const auto* delay = std::get_if<Rational>(&label)) {
    if (*delay >= 0) wait(state, *delay, attempts);
  } else {
    act(state, std::get<Events>(label), attempts);
    if (has_priorities_) block(state, attempts);
  }
  return attempts;
}

std::vector<Events> TransitionSystem::actions(const State& state, ProcessId process) const {
  std::vector<Events> found;
  std::optional<ActionId> previous;
  for (const EdgeId id : outgoing_[process][state.locations[process]]) {
    const Edge& edge = network_.edge({process, id});
    if (previous == edge.action || false_conjunct(edge.guard, state.valuation)) continue;
    previous = edge.action;
    const std::vector<const Sync*>& syncs = syncs_with(process, edge.action);
    if (syncs.empty()) found.push_back({{process, edge.action}});
    for (const Sync* sync : syncs) {
      Events action;
      for (const Sync::Participant& each : sync->participants) {
        if (!enabled(state, each).empty()) action.emplace_back(each.process, each.action);
      }
      std::sort(action.begin(), action.end());
      if (fits(*sync, action)) found.push_back(std::move(action));
    }
  }
  return found;
}

std::vector<State> TransitionSystem::after(const std::vector<State>& states, const Label& label) const {
  std::vector<State> reached;
  for (const State& state : states) {
    for (Step& step : attempt(state, label).steps) {
      Budget::poll(reached.size());
      if (std::ranges::count(reached, step.reached) == 0) reached.push_back(std::move(step.reached));
    }
  }
  return reached;
}

std::vector<State> TransitionSystem::all_initial_states() const {
  if (!network_.is_lone() && count_combinations(starts(), most_choices) > most_choices)
    throw LimitError("the network has too many initial states to try a word from each");
  return initial_states();
}

bool TransitionSystem::accepts(const Word& word) const {
  std::vector<State> states = all_initial_states();
  for (const Label& label : word) states = after(states, label);
  return !states.empty();
}

bool TransitionSystem::has_step(const State& state, const Step& step) const {
  const std::vector<Step> possible = attempt(state, step.label).steps;
  return std::ranges::any_of(
      possible, [&](const Step& each) { return each.edges == step.edges && each.reached == step.reached; });
}

bool TransitionSystem::has_run(const Run& run) const {
  if (!is_initial(run.start)) return false;
  const State* state = &run.start;
  for (const Step& step : run.steps) {
    if (!has_step(*state, step)) return false;
    state = &step.reached;
  }
  return true;
}

const std::vector<const Sync*>& TransitionSystem::syncs_with(ProcessId process, ActionId action) const {
  static const std::vector<const Sync*> none;
  const auto found = syncs_.find({process, action});
  return found == syncs_.end() ? none : found->second;
}

std::vector<ProcessEdge> TransitionSystem::enabled(const State& state, const Sync::Participant& participant,
                                                   std::vector<Obstacle>* refused) const {
  const ProcessId process = participant.process;
  std::vector<ProcessEdge> edges;
  for (const EdgeId id : outgoing_[process][state.locations[process]]) {
    Budget::poll();
    const Edge& edge = network_.edge({process, id});
    if (edge.action != participant.action) continue;
    const auto part = false_conjunct(edge.guard, state.valuation);
    if (!part) edges.push_back({process, id});
    if (part && refused != nullptr)
      refused->push_back({Kind::guard,
                          process,
                          edge.source,
                          {{process, id}},
                          *part,
                          {},
                          cause_in(network_.variables, state.valuation, *part)});
  }
  return edges;
}

std::optional<Obstacle> TransitionSystem::urgency(const State& state) const {
  for (const ProcessId id : state.locations.ids()) {
    if (satisfies(network_.variables, state.valuation, network_.location(id, state.locations[id]).urgent))
      return Obstacle{Kind::urgent, id, state.locations[id]};
  }
  for (const Sync* sync : urgent_syncs_) {
    const ProcessId first = sync->participants.at(0).process;
    Obstacle obstacle{Kind::urgent_sync, first, state.locations[first]};
    const auto is_ready = [&](const Sync::Participant& each) {
      if (each.weak) return true;
      const std::vector<ProcessEdge> edges = enabled(state, each);
      if (!edges.empty()) obstacle.edges.push_back(edges[0]);
      return !edges.empty();
    };
    if (std::ranges::all_of(sync->participants, is_ready)) return obstacle;
  }
  return std::nullopt;
}

void TransitionSystem::wait(const State& state, const Rational& delay, Attempts& attempts) const {
  std::optional<Obstacle> obstacle = urgency(state);
  if (!obstacle) obstacle = false_invariant(state, Kind::invariant_before);
  if (obstacle) return attempts.obstacles.push_back(std::move(*obstacle));
  const auto stopped = stopped_clocks(state);
  if (const auto* invalid = std::get_if<Obstacle>(&stopped)) return attempts.obstacles.push_back(*invalid);
  State later = state;
  for (std::size_t slot = 0; slot < later.valuation.clocks.size(); ++slot) {
    if (!std::get<0>(stopped).contains(slot)) later.valuation.clocks[slot] += delay;
  }
  obstacle = false_invariant(later, Kind::invariant_after);
  if (!obstacle) return attempts.steps.push_back({delay, {}, std::move(later)});
  obstacle->reached = std::move(later);
  attempts.obstacles.push_back(std::move(*obstacle));
}

void TransitionSystem::act(const State& state, const Events& action, Attempts& attempts) const {
  const auto out_of_order = [](const auto& a, const auto& b) { return a.first >= b.first; };
  if (action.empty() || !state.locations.has(action.back().first) ||
      std::ranges::adjacent_find(action, out_of_order) != action.end()) {
    return;
  }
  const auto [first, own] = action[0];
  const std::vector<const Sync*>& syncs = syncs_with(first, own);
  if (syncs.empty() && action.size() == 1) return synchronise(state, action, {{first, own}}, attempts);
  for (const Sync* sync : syncs) {
    if (fits(*sync, action)) synchronise(state, action, sync->participants, attempts);
  }
  if (attempts.steps.empty() && attempts.obstacles.empty())
    attempts.obstacles.push_back({Kind::no_sync, first, state.locations[first]});
}

/// What forbids a step whichever edges it takes.
std::optional<Obstacle> TransitionSystem::rule_against(const State& state, const Participants& taking,
                                                       const Participants& out) const {
  for (const Sync::Participant& each : out) {
    if (const std::vector<ProcessEdge> edges = enabled(state, each); !edges.empty())
      return Obstacle{Kind::must_join, each.process, state.locations[each.process], {edges[0]}};
  }
  const auto is_committed = [&](ProcessId id) { return network_.location(id, state.locations[id]).committed; };
  if (std::ranges::none_of(taking, [&](const auto& each) { return is_committed(each.process); })) {
    for (const ProcessId id : state.locations.ids()) {
      if (is_committed(id)) return Obstacle{Kind::committed, id, state.locations[id]};
    }
  }
  return semantics_ == Semantics::strict ? false_invariant(state, Kind::invariant_before) : std::nullopt;
}

void TransitionSystem::synchronise(const State& state, const Events& action, const Participants& all,
                                   Attempts& attempts) const {
  Participants taking;
  Participants out;
  for (const Sync::Participant& each : all) (takes_part(each, action) ? taking : out).push_back(each);
  std::vector<std::vector<ProcessEdge>> options;
  std::vector<Obstacle> refused;
  for (const Sync::Participant& each : taking) {
    std::vector<Obstacle> own;
    options.push_back(enabled(state, each, &own));
    if (!options.back().empty()) {
      refused.insert(refused.end(), own.begin(), own.end());
      continue;
    }
    if (own.empty()) own.push_back({Kind::no_edge, each.process, state.locations[each.process]});
    attempts.obstacles.insert(attempts.obstacles.end(), own.begin(), own.end());
    return;
  }
  if (auto obstacle = rule_against(state, taking, out)) return attempts.obstacles.push_back(std::move(*obstacle));
  attempts.obstacles.insert(attempts.obstacles.end(), refused.begin(), refused.end());
  if (options.size() > 1 && count_combinations(options, most_choices) > most_choices)
    throw LimitError("a sync can be taken in too many ways to try each");
  for_each_combination(options, [&](const std::vector<ProcessEdge>& edges) { take(state, action, edges, attempts); });
}

void TransitionSystem::take(const State& state, const Events& action, const std::vector<ProcessEdge>& edges,
                            Attempts& attempts) const {
  Budget::poll(state.valuation.clocks.size());
  State next = state;
  for (const ProcessEdge id : edges) {
    const Edge& edge = network_.edge(id);
    std::optional<Valuation> after = updated(network_.variables, std::move(next.valuation), edge.update);
    if (!after) {
      return attempts.obstacles.push_back(
          {Kind::update, id.process, edge.source, {id}, {}, {}, first_cause(network_, state.valuation, edges)});
    }
    next.valuation = std::move(*after);
    next.locations[id.process] = edge.target;
  }
  auto obstacle = semantics_ == Semantics::permissive ? std::nullopt : false_invariant(next, Kind::invariant_after);
  if (!obstacle) return attempts.steps.push_back({action, edges, std::move(next)});
  obstacle->edges = edges;
  obstacle->reached = std::move(next);
  attempts.obstacles.push_back(std::move(*obstacle));
}

std::optional<Expr> TransitionSystem::false_conjunct(Expr formula, const Valuation& valuation) const {
  for (const Expr part : conjuncts(formula)) {
    if (!satisfies(network_.variables, valuation, part)) return part;
  }
  return std::nullopt;
}

std::optional<Obstacle> TransitionSystem::false_invariant(const State& state, Kind kind) const {
  for (const ProcessId id : state.locations.ids()) {
    if (const auto part = false_conjunct(network_.location(id, state.locations[id]).invariant, state.valuation))
      return Obstacle{
          kind, id, state.locations[id], {}, *part, {}, cause_in(network_.variables, state.valuation, *part)};
  }
  return std::nullopt;
}

}  // namespace tacert
