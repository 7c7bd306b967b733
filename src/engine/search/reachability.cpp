#include "search/reachability.hpp"

#include <algorithm>

#include "interpreter/invalid_evaluations.hpp"
#include "model/rates.hpp"

namespace tacert {
namespace {

/// That search follows a proof, and must not make it much slower.
constexpr std::size_t work_on_aborts = 6'000;
constexpr std::size_t work_on_shorter_run = 200'000;

Suspects with_all_places(const Question& question, Suspects suspects) {
  for (const ProcessId id : question.processes()) {
    for (const LocationId l : question.process(Side::source, id).locations.ids()) {
      suspects.at(id, l) = {{Obligation::map_total, Obligation::delay_preservation, Obligation::action_preservation,
                             Obligation::no_new_aborts},
                            {},
                            true};
    }
  }
  return suspects;
}

VariableSet observed_at(unsigned precision, const Question& question, const Tested& tested) {
  VariableSet observed = tested.variables;
  if (precision == 0) return observed;
  for (const Process& process : question.source->processes) {
    for (const Edge& edge : process.edges) observed.merge(variables_written(edge.update));
  }
  return observed;
}

}  // namespace

ClaimZones::ClaimZones(const Question& question, const Suspects& suspects, unsigned precision)
    : tested(question, suspects),
      influence({question.source.get(), question.target.get()}, question.source->variables,
                observed_at(precision, question, tested)),
      ceilings(*question.source, influence.mentioned, tested.formulas, precision),
      source(*question.source, question.criterion.source, influence.mentioned, influence.ignored),
      zones(source, ceilings) {}

RunSearch::RunSearch(const Replayer& sides, Suspects suspects, unsigned precision)
    : sides_(sides),
      precision_(precision),
      suspects_(precision == 0 || sides.question().is_flat() ? std::move(suspects)
                                                             : with_all_places(sides.question(), std::move(suspects))),
      space_(sides.question(), suspects_, precision),
      target_(*sides.question().target, sides.question().criterion.target, space_.influence.mentioned,
              space_.influence.ignored),
      violations_(sides.question(), {&space_.source, &target_}, suspects_),
      explorations_(space_.zones, suspects_) {}

std::optional<Witness> RunSearch::witness_along(const Path& path, const Violation& violation) {
  std::optional<TimedPath> found = timed(space_.source, path, violation.ending);
  if (!found) return std::nullopt;
  Witness witness{violation.obligation, Side::source, found->run.last()};
  if (violation.obligation == Obligation::action_preservation) witness.label = violation.action;
  if (violation.obligation == Obligation::delay_preservation) {
    witness.label = found->delay;
    witness.zero_delay_only = found->delay == 0;
  }
  space_.source.spend(found->run.steps.size() * (512 + 32 * witness.state.locations.size()));
  witness.run = std::move(found->run);
  return sides_.replay(witness) ? std::optional(std::move(witness)) : std::nullopt;
}

std::optional<Witness> RunSearch::go_on(const std::set<Obligation>& sought, std::size_t work, const Budget& budget,
                                        bool all_ways) {
  std::optional<Finding> found;
  const Watcher watch = [&](const SymbolicState& state, const std::function<Path()>& path) {
    found = finding_at(state, path, sought);
    return !found;
  };
  explorations_.take_turns(work, watch, budget, all_ways);
  if (found && !explorations_.is_breadth_first()) shorten(*found);
  return found ? std::optional(std::move(found->witness)) : std::nullopt;
}

std::optional<RunSearch::Finding> RunSearch::finding_at(const SymbolicState& state, const std::function<Path()>& path,
                                                        const std::set<Obligation>& sought) {
  std::optional<Finding> found;
  bool is_alarmed = false;
  violations_.for_each(state, sought, [&](const Violation& violation) {
    is_alarmed = true;
    if (std::optional<Witness> witness = witness_along(path(), violation))
      found = {path(), violation, std::move(*witness)};
    return !found;
  });
  if (is_alarmed && !found) ++false_alarms_;
  return found;
}

/// It leaves out steps, and then searches breadth first among the processes that still move.
void RunSearch::shorten(Finding& found) {
  found.path = shortened(space_.source, found.path, [&](const Path& shorter) {
    std::optional<Witness> better = witness_along(shorter, found.violation);
    if (better) found.witness = *better;
    return better.has_value();
  });
  Circle circle(space_.zones, movers_in(found.path));
  ZoneGraph(space_.zones, {std::ref(circle), {}, true})
      .explore(work_on_shorter_run, [&](const SymbolicState& state, const std::function<Path()>& path) {
        std::optional<Finding> other = finding_at(state, path, {found.violation.obligation});
        if (other && other->path.size() < found.path.size()) found = *other;
        return !other;
      });
}

Invariant RunSearch::invariant(const ZoneGraph& graph, const Budget& budget) const {
  const Question& question = sides_.question();
  const std::vector<std::size_t>& cone = space_.influence.cone;
  ProcessInvariant flat;
  SymbolicStates states;
  for (const std::size_t slot : cone) states.integers.push_back(space_.influence.mentioned.integers()[slot]);
  if (question.is_flat()) flat.states.resize(question.process(Side::source).locations.size());
  std::size_t done = 0;
  graph.for_each_state([&](const SymbolicState& state) {
    budget.tick("writing the invariant", done++, graph.size());
    if (question.is_flat()) {
      flat.states[location_in(state.discrete, lone)].push_back(space_.zones.formula_of(state, cone));
      return true;
    }
    LocationVector vector;
    for (const ProcessId id : question.processes()) vector.push_back(location_in(state.discrete, id));
    std::vector<Integer> values;
    values.reserve(cone.size());
    for (const std::size_t slot : cone) values.push_back(space_.source.integers(state.discrete)[slot]);
    states.at[vector][values].push_back(space_.zones.formula_of(state));
    return true;
  });
  if (!question.is_flat()) return Frozen(std::move(states));
  for (const LocationId l : flat.states.ids()) {
    if (explorations_.distances().at(l) == Distances::never) flat.states[l] = {truth(true)};
    flat.assumed.push_back(explorations_.distances().at(l) == 0);
  }
  ReachableInvariant invariant;
  invariant.push_back(std::move(flat));
  return Frozen(std::move(invariant));
}

std::optional<Witness> wrong_start(const Replayer& sides) {
  for (const Obligation obligation : {Obligation::initial_states, Obligation::invariants_hold}) {
    for (const Side side : both_sides) {
      for (const State& start : sides.system(side).initial_states()) {
        Witness witness{obligation, side, start};
        if (side == Side::source) witness.run = Run{start, {}};
        if (sides.replay(witness)) return witness;
      }
    }
  }
  return std::nullopt;
}

std::optional<Run> search_abort(const SharedNetwork& network, Semantics semantics, bool certain_only,
                                const Budget& budget) {
  MayAbort may_abort;
  Suspects suspects;
  const bool may_conflict = RateSetters({network.get()}).is_any_shared();
  for (const ProcessId id : network->processes.ids()) {
    const bool is_suspect = may_abort(network->processes[id]);
    for (const LocationId l : network->processes[id].locations.ids()) {
      if (is_suspect || (may_conflict && !network->location(id, l).rates.empty())) suspects.at(id, l);
    }
  }
  if (suspects.processes.empty()) return std::nullopt;
  const Influence influence({network.get()}, network->variables, {});
  const Ceilings ceilings(*network, influence.mentioned, {});
  SymbolicSteps steps(*network, semantics, influence.mentioned, influence.ignored);
  ZoneSteps zones(steps, ceilings);
  const TransitionSystem system(*network, semantics);
  std::optional<Run> found;
  const auto aborts_along = [&](const Path& path, const AbortingZone& where) {
    std::optional<TimedPath> run = timed(steps, path, {where.clocks});
    const std::optional<Abort> abort = run ? abort_in(system, run->run.last()) : std::nullopt;
    if (!run || !abort || (certain_only && !abort->is_certain)) return false;
    found = std::move(run->run);
    return true;
  };
  Explorations explorations(zones, suspects);
  const Watcher watch = [&](const SymbolicState& state, const std::function<Path()>& path) {
    const StepFilter filter{.may_hold = [&](const Constraints& guards) { return zones.may_satisfy(state, guards); }};
    for (const AbortingZone& each : steps.aborts(state.discrete, filter)) {
      if (Zone zone = state.zone; !state.rows.constrain(zone, each.clocks) || !aborts_along(path(), each)) continue;
      if (!explorations.is_breadth_first())
        shortened(steps, path(), [&](const Path& shorter) { return aborts_along(shorter, each); });
      break;
    }
    return !found;
  };
  explorations.take_turns(work_on_aborts, watch, budget);
  return found;
}

}  // namespace tacert
