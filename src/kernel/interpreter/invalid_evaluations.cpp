#include "interpreter/invalid_evaluations.hpp"

#include <algorithm>
#include <set>

#include "interpreter/evaluator.hpp"

namespace tacert {
namespace {

class AbortFinder {
 public:
  AbortFinder(const TransitionSystem& system, const State& state)
      : system_(system), network_(system.network()), state_(state) {
    for (const ProcessId id : state.locations.ids()) is_any_committed_ |= is_committed(id);
    for (const Process& process : network_.processes) {
      for (const Location& each : process.locations)
        may_invariant_lack_value_ |= each.invariant->partial || !each.evaluated.empty();
    }
  }

  std::optional<Abort> among(std::span<const ProcessId> processes) && {
    try_invariants(state_, std::nullopt);
    try_rates();
    for (const ProcessId id : processes) try_guards(id);
    std::set<Events> tried;
    for (const ProcessId id : processes) {
      if (found_ && found_->is_certain) break;
      for (const Events& action : system_.actions(state_, id)) {
        if (may_abort(action) && tried.insert(action).second) try_steps(action);
      }
    }
    return std::move(found_);
  }

 private:
  using Part = Abort::Part;
  using Role = Evaluated::Role;

  bool is_committed(ProcessId id) const { return network_.location(id, state_.locations[id]).committed; }

  /// Each step that is tried copies the whole state, so those that the ranges show to be safe are not.
  bool may_abort(const Events& action) {
    return may_invariant_lack_value_ || std::ranges::any_of(action, [&](const auto& each) {
             const ProcessId id = each.first;
             return std::ranges::any_of(system_.edges_from(id, state_.locations[id]), [&](EdgeId edge) {
               return by_ranges_(network_.edge({id, edge}).update);
             });
           });
  }

  void note(Abort abort) {
    if (found_ && found_->is_certain) return;
    // A verifier need not look at an edge that a higher priority blocks. A guard without an edge may be of any.
    if (system_.has_priorities() && (abort.edge || abort.part == Part::guard))
      abort.is_certain &= abort.edge && system_.step_above(state_, network_.edge(*abort.edge).priority).empty();
    if (!found_ || abort.is_certain) found_ = std::move(abort);
  }

  /// Nor need it look at the rates where time cannot pass.
  void try_rates() {
    const auto stopped = system_.stopped_clocks(state_);
    if (const auto* invalid = std::get_if<Obstacle>(&stopped)) {
      note({Part::invariant, !system_.urgency(state_) && system_.satisfies_invariant(state_), invalid->process,
            network_.location(invalid->process, invalid->location).origin, std::nullopt, invalid->cause.value()});
    }
  }

  /// They are one conjunction, so one that stands after a false one need not be evaluated.
  void try_invariants(const State& state, std::optional<ProcessEdge> edge) {
    for (const ProcessId id : state.locations.ids()) {
      const Location& location = network_.location(id, state.locations[id]);
      const auto is_reached = [&] {
        ProcessId first;
        while (
            satisfies(network_.variables, state.valuation, network_.location(first, state.locations[first]).invariant))
          ++first.index;
        return first == id;
      };
      if (const auto cause = cause_in(network_.variables, state.valuation, location.invariant))
        note({Part::invariant, is_reached(), id, location.origin, edge, *cause});
      for (const Evaluated& each : location.evaluated) {
        if (each.role != Role::invariant) continue;
        if (const auto cause = cause_in(network_.variables, state.valuation, each.formula))
          note({Part::invariant, false, id, each.origin, edge, *cause});
      }
    }
  }

  void try_guards(ProcessId process) {
    const bool is_held_up = is_any_committed_ && !is_committed(process);
    for (const Evaluated& each : network_.location(process, state_.locations[process]).evaluated) {
      if (each.role == Role::invariant) continue;
      if (const auto cause = cause_in(network_.variables, state_.valuation, each.formula))
        note({Part::guard, each.role == Role::guard && !is_held_up, process, each.origin, std::nullopt, *cause});
    }
    for (const EdgeId id : system_.edges_from(process, state_.locations[process])) {
      const Edge& edge = network_.edge({process, id});
      const auto cause = cause_in(network_.variables, state_.valuation, edge.guard);
      if (!cause) continue;
      const std::vector<const Sync*>& syncs = system_.syncs_with(process, edge.action);
      const auto needs_it = [&](const Sync* sync) { return is_needed(*sync, process); };
      note({Part::guard, syncs.empty() ? !is_held_up : std::ranges::any_of(syncs, needs_it), process, edge.origin,
            ProcessEdge{process, id}, *cause});
    }
  }

  /// Whether the strong participants before `process` are ready, and no committed process holds them all up.
  bool is_needed(const Sync& sync, ProcessId process) const {
    bool may_move = !is_any_committed_ || is_committed(process);
    for (const Sync::Participant& each : sync.participants) {
      if (each.process == process) break;
      const bool is_ready = !system_.enabled(state_, each).empty();
      if (!is_ready && !each.weak) return false;
      may_move |= is_ready && is_committed(each.process);
    }
    return may_move;
  }

  void try_steps(const Events& action) {
    const Attempts attempts = system_.attempt(state_, action);
    for (const Step& step : attempts.steps) try_invariants(step.reached, step.edges.at(0));
    for (const Obstacle& each : attempts.obstacles) {
      if (each.reached) try_invariants(*each.reached, each.edges.at(0));
      if (each.kind != Obstacle::Kind::update || !each.cause) continue;
      note({Part::update, true, each.process, network_.edge(each.edges.at(0)).origin, each.edges[0], *each.cause});
    }
  }

  const TransitionSystem& system_;
  const Network& network_;
  const State& state_;
  bool is_any_committed_ = false;
  bool may_invariant_lack_value_ = false;
  MayAbort by_ranges_;
  std::optional<Abort> found_;
};

}  // namespace

std::optional<Abort> abort_in(const TransitionSystem& system, const State& state) {
  return abort_in(system, state, state.locations.ids().all());
}

std::optional<Abort> abort_in(const TransitionSystem& system, const State& state,
                              std::span<const ProcessId> processes) {
  return AbortFinder(system, state).among(processes);
}

}  // namespace tacert
