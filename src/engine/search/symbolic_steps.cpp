#include "search/symbolic_steps.hpp"

#include <algorithm>

#include "interpreter/transition_system.hpp"
#include "model/budget.hpp"
#include "model/combinations.hpp"
#include "model/rates.hpp"
#include "terms/definedness.hpp"

namespace tacert {

/// The steps from one state. It picks an edge for one participant after the other, and keeps their guards on a stack.
class SymbolicSteps::Listing {
 public:
  Listing(SymbolicSteps& steps, const Discrete& state, const StepFilter& filter, const Visit& visit)
      : steps_(steps), state_(state), integers_(steps.integers(state)), filter_(filter), visit_(visit) {
    for (const ProcessId id : steps.network_.processes.ids()) is_any_committed_ |= is_committed(id);
    steps.spend(state.size());
  }

  bool all() {
    if (filter_.events != nullptr) {
      if (!std::ranges::all_of(*filter_.events, [&](Event each) { return invite(each, false); })) return false;
    } else {
      for (const ProcessId process : steps_.network_.processes.ids()) {
        if ((!is_any_committed_ || is_committed(process)) && !invite(process)) return false;
      }
    }
    std::ranges::sort(syncs_);
    syncs_.erase(std::unique(syncs_.begin(), syncs_.end()), syncs_.end());
    return std::ranges::all_of(syncs_, [&](const Sync* sync) {
      steps_.spend(8);
      return (filter_.allows_sync && !filter_.allows_sync(*sync)) || choose(sync->participants);
    });
  }

 private:
  bool is_committed(ProcessId id) const { return steps_.network_.location(id, location_in(state_, id)).committed; }

  bool invite(ProcessId process) {
    std::optional<ActionId> previous;
    for (const EdgeId id : steps_.edges_from(state_, process)) {
      const ActionId action = steps_.network_.edge({process, id}).action;
      if (std::exchange(previous, action) != action && !invite({process, action}, !is_any_committed_)) return false;
    }
    return true;
  }

  /// Takes the steps that a process has alone, and notes its syncs for later.
  bool invite(Event event, bool only_led) {
    const Invitations* found = steps_.invitations(event);
    const Sync::Participant alone{event.first, event.second};
    if (found == nullptr) return choose({&alone, 1});
    const std::vector<const Sync*>& syncs = only_led ? found->led : found->all;
    syncs_.insert(syncs_.end(), syncs.begin(), syncs.end());
    return true;
  }

  bool choose(std::span<const Sync::Participant> rest) {
    if (rest.empty()) return finish();
    const ProcessId process = rest[0].process;
    const std::span<const EdgeId> edges =
        steps_.moves_.edges_from(process, location_in(state_, process), rest[0].action);
    steps_.spend(8 + 4 * edges.size());
    for (const EdgeId id : edges) {
      if (filter_.allows_edge && !filter_.allows_edge({process, id})) continue;
      step_.edges.push_back({process, id});
      if (!in_each_case(*steps_.compiled({process, id}).guard, rest.size() == 1,
                        [&] { return choose(rest.subspan(1)); }))
        return false;
      step_.edges.pop_back();
    }
    const auto known = std::ssize(step_.enabled);
    if (rest[0].weak && !stay_out(rest, edges)) return false;
    step_.enabled.erase(step_.enabled.begin() + known, step_.enabled.end());
    return true;
  }

  /// None of the `edges` of the first participant is enabled.
  bool stay_out(std::span<const Sync::Participant> rest, std::span<const EdgeId> edges) {
    const auto against = [&](EdgeId id) -> const Programs::Cases& {
      return steps_.programs_.cases_against(steps_.network_.edge({rest[0].process, id}).guard);
    };
    const auto known = std::ssize(step_.enabled);
    // A wide select would make the recursion too deep.
    for (; !edges.empty() && against(edges[0]).size() == 1; edges = edges.subspan(1)) {
      if (!steps_.programs_.require(against(edges[0])[0], integers_, step_.enabled)) return true;
    }
    if (!may_hold(known)) return true;
    if (edges.empty()) return choose(rest.subspan(1));
    return in_each_case(against(edges[0]), false, [&] { return stay_out(rest, edges.subspan(1)); });
  }

  /// Asked after each participant, or a broadcast would be tried with each set of its receivers.
  bool may_hold(std::ptrdiff_t known) const {
    return std::ssize(step_.enabled) == known || !filter_.may_hold || filter_.may_hold(step_.enabled);
  }

  template <class Next>
  bool in_each_case(const Programs::Cases& cases, bool is_last, const Next& next) {
    const auto known = std::ssize(step_.enabled);
    for (const Programs::Term* each : cases) {
      Budget::poll();
      const bool holds = steps_.programs_.require(each, integers_, step_.enabled) && (is_last || may_hold(known));
      if (holds && !next()) return false;
      step_.enabled.erase(step_.enabled.begin() + known, step_.enabled.end());
    }
    return true;
  }

  bool finish() {
    const auto has_priority = [&](ProcessEdge each) { return !is_any_committed_ || is_committed(each.process); };
    if (std::ranges::none_of(step_.edges, has_priority) || (filter_.may_hold && !filter_.may_hold(step_.enabled)))
      return true;
    Budget::poll(1 + state_.size() / 256);
    steps_.spend(16 + state_.size() / 2);
    step_.guards = step_.enabled.size();
    step_.sets.clear();
    step_.end = state_;
    const std::span integers = std::span(step_.end).subspan(steps_.network_.processes.size());
    step_.fails = !std::ranges::all_of(step_.edges, [&](ProcessEdge each) {
      step_.end[each.process.index] = static_cast<std::int32_t>(steps_.network_.edge(each).target.index);
      return steps_.programs_.run(steps_.compiled(each).update, integers, step_.sets, step_.enabled);
    });
    for (const std::size_t slot : steps_.ignored_) integers[slot] = integers_[slot];
    return (step_.fails && !filter_.with_failures) || visit_(step_);
  }

  SymbolicSteps& steps_;
  const Discrete& state_;
  Integers integers_;
  const StepFilter& filter_;
  const Visit& visit_;
  bool is_any_committed_ = false;
  std::vector<const Sync*> syncs_;
  SymbolicStep step_;
};

SymbolicSteps::SymbolicSteps(const Network& network, Semantics semantics, const Variables& variables,
                             std::vector<std::size_t> ignored)
    : network_(network),
      semantics_(semantics),
      variables_(variables),
      ignored_(std::move(ignored)),
      moves_(network),
      programs_(variables),
      has_rates_(!RateSetters({&network}).is_empty()) {
  for (const Process& process : network.processes) {
    edges_.emplace_back(process.edges.size());
    invariants_.emplace_back(process.locations.size());
  }
  for (const Sync& sync : network.syncs) {
    Budget::poll(sync.participants.size());
    const auto leader = std::ranges::find(sync.participants, false, &Sync::Participant::weak);
    for (const Sync::Participant& each : sync.participants) {
      Invitations& own = invitations_[{each.process, each.action}];
      own.all.push_back(&sync);
      if (leader == sync.participants.end() || &*leader == &each) own.led.push_back(&sync);
    }
    if (sync.urgent && leader != sync.participants.end())
      urgent_syncs_[{leader->process, leader->action}].push_back(&sync);
  }
}

const SymbolicSteps::CompiledEdge& SymbolicSteps::compiled(ProcessEdge id) {
  CompiledEdge& own = edges_[id.process][id.edge];
  if (own.guard == nullptr)
    own = {&programs_.cases(network_.edge(id).guard), programs_.compiled(network_.edge(id).update)};
  return own;
}

const SymbolicSteps::Invitations* SymbolicSteps::invitations(Event event) const {
  const auto found = invitations_.find(event);
  return found == invitations_.end() ? nullptr : &found->second;
}

Events action_of(const Network& network, const std::vector<ProcessEdge>& edges) {
  Events action;
  for (const ProcessEdge each : edges) action.emplace_back(each.process, network.edge(each).action);
  std::ranges::sort(action);
  return action;
}

std::vector<Discrete> SymbolicSteps::starts(bool some) {
  const TransitionSystem system(network_, semantics_);
  std::vector<Discrete> found;
  for (const State& start : some ? system.initial_states() : system.all_initial_states()) {
    Discrete& state = found.emplace_back();
    for (const LocationId l : start.locations) state.push_back(static_cast<std::int32_t>(l.index));
    for (const Integer value : variables_.initial_integers()) state.push_back(static_cast<std::int32_t>(value));
  }
  return found;
}

bool SymbolicSteps::invariant(const Discrete& state, Constraints& constraints) {
  const Integers values = integers(state);
  spend(2 * network_.processes.size());
  for (const ProcessId id : network_.processes.ids()) {
    const LocationId l = location_in(state, id);
    const Programs::Term*& own = invariants_[id][l];
    if (own == nullptr) own = programs_.compiled(network_.location(id, l).invariant);
    if (!programs_.require(own, values, constraints)) return false;
  }
  return true;
}

bool SymbolicSteps::is_ready(const Discrete& state, const Sync::Participant& participant) {
  const ProcessId process = participant.process;
  Constraints none;
  spend(8);
  return participant.weak ||
         std::ranges::any_of(moves_.edges_from(process, location_in(state, process), participant.action),
                             [&](EdgeId id) {
                               return programs_.require(compiled({process, id}).guard->at(0), integers(state), none);
                             });
}

bool SymbolicSteps::is_urgent(const Discrete& state) {
  Constraints none;
  for (const ProcessId id : network_.processes.ids()) {
    const Expr urgent = network_.location(id, location_in(state, id)).urgent;
    if (urgent->op == Op::truth ? urgent->value == 1
                                : programs_.require(programs_.compiled(urgent), integers(state), none))
      return true;
    if (urgent_syncs_.empty()) continue;
    std::optional<ActionId> previous;
    for (const EdgeId edge : edges_from(state, id)) {
      const ActionId action = network_.edge({id, edge}).action;
      const auto led =
          std::exchange(previous, action) == action ? urgent_syncs_.end() : urgent_syncs_.find({id, action});
      const auto stops_time = [&](const Sync* sync) {
        return std::ranges::all_of(sync->participants, [&](const auto& each) { return is_ready(state, each); });
      };
      if (led != urgent_syncs_.end() && std::ranges::any_of(led->second, stops_time)) return true;
    }
  }
  return !has_valid_rates(state);
}

std::optional<Constraints> SymbolicSteps::waits(const Discrete& state) {
  Constraints constraints;
  return !is_urgent(state) && invariant(state, constraints) ? std::optional(std::move(constraints)) : std::nullopt;
}

bool SymbolicSteps::for_each_move(const Discrete& state, const StepFilter& filter, const Visit& visit) {
  return Listing(*this, state, filter, visit).all();
}

std::optional<Constraints> SymbolicSteps::condition(const Discrete& state, const SymbolicStep& step) {
  Constraints all = step.enabled;
  Constraints after;
  if ((semantics_ == Semantics::strict && !invariant(state, all)) ||
      (semantics_ != Semantics::permissive && !invariant(step.end, after)) ||
      !std::ranges::all_of(after, [&](Difference each) { return add_constraint(all, step.sets.before(each)); }))
    return std::nullopt;
  return all;
}

std::vector<AbortingZone> SymbolicSteps::aborts(const Discrete& state, const StepFilter& filter) {
  std::vector<AbortingZone> found;
  for (const ProcessId id : network_.processes.ids()) {
    const Location& location = network_.location(id, location_in(state, id));
    add_aborts(location.invariant, state, {}, {{}, true}, found);
    for (const Evaluated& each : location.evaluated)
      add_aborts(each.formula, state, {}, {{}, each.role == Evaluated::Role::guard}, found);
    for (const EdgeId edge : edges_from(state, id))
      add_aborts(network_.edge({id, edge}).guard, state, {}, {{}, true}, found);
  }
  if (!has_valid_rates(state)) found.push_back({{}, true});
  StepFilter all = filter;
  all.with_failures = true;
  for_each_move(state, all, [&](const SymbolicStep& step) {
    add_aborts(step, found);
    return true;
  });
  return found;
}

/// Where an update fails, or an invariant after the step has no value.
void SymbolicSteps::add_aborts(const SymbolicStep& step, std::vector<AbortingZone>& found) {
  Constraints enabled(step.enabled.begin(), step.enabled.begin() + static_cast<std::ptrdiff_t>(step.guards));
  for (const Difference not_negative : std::span(step.enabled).subspan(step.guards)) {
    found.push_back({enabled, true});
    found.back().clocks.push_back(not_negative.complement());
    enabled.push_back(not_negative);
  }
  if (step.fails) return found.push_back({enabled, true});
  const AbortingZone certainly{enabled, true};
  for (const ProcessId id : network_.processes.ids()) {
    const Location& entered = network_.location(id, location_in(step.end, id));
    add_aborts(entered.invariant, step.end, step.sets, certainly, found);
    for (const Evaluated& each : entered.evaluated) {
      if (each.role == Evaluated::Role::invariant)
        add_aborts(each.formula, step.end, step.sets, {enabled, false}, found);
    }
  }
}

/// The parts of `where` in which `formula` has no value after `sets`.
void SymbolicSteps::add_aborts(Expr formula, const Discrete& state, const ClockSets& sets, const AbortingZone& where,
                               std::vector<AbortingZone>& found) {
  spend(2);
  if (!formula->partial) return;
  auto known = without_value_.find(formula);
  if (known == without_value_.end()) {
    const Expr has_one =
        formula->reads_clocks ? has_value(formula) : disjunction({holds(formula), holds(negation(formula))});
    known = without_value_.emplace(formula, negation(has_one)).first;
  }
  for (const Programs::Term* each : programs_.cases(known->second)) {
    Constraints after;
    if (!programs_.require(each, integers(state), after)) continue;
    AbortingZone part = where;
    if (std::ranges::all_of(after, [&](Difference own) { return add_constraint(part.clocks, sets.before(own)); }))
      found.push_back(std::move(part));
  }
}

}  // namespace tacert
