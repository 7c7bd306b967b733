#include <algorithm>

#include "search/explorations.hpp"
#include "search/hiding/observer.hpp"
#include "search/influence.hpp"

namespace tacert {
namespace {

/// The same steps without the observer's edges.
std::optional<Run> without_observer(const Run& both, const TransitionSystem& source) {
  const ProcessId observer(source.network().processes.size());
  Run run{{both.start.locations, Valuation::initial(source.network().variables)}, {}};
  run.start.locations.pop_back();
  for (Step step : both.steps) {
    std::erase_if(step.edges, [&](ProcessEdge each) { return each.process == observer; });
    if (!step.edges.empty()) step.label = action_of(source.network(), step.edges);
    const std::vector<Step> own = source.attempt(run.last(), step.label).steps;
    const auto same = std::ranges::find(own, step.edges, &Step::edges);
    if (same == own.end()) return std::nullopt;
    run.steps.push_back(*same);
  }
  return run;
}

}  // namespace

std::optional<Run> run_past_observer(const Replayer& sides, const WithObserver& both, std::size_t work,
                                     const Budget& budget) {
  const Network& network = both.network;
  const ProcessId observer(network.processes.size() - 1);
  const LocationId lost(both.invariants.size());
  Suspects suspects;
  suspects.at(observer, lost);
  std::vector<Observation> observations;
  VariableSet read;
  for (const LocationId l : both.invariants.ids()) {
    observations.push_back({observer, l, both.invariants[l]});
    read.merge(variables_read(both.invariants[l]));
  }
  // The observer has no invariants, so the clocks that only they read would be left out.
  Network with_invariants = network;
  for (const LocationId l : both.invariants.ids())
    with_invariants.processes[observer].locations[l].invariant = both.invariants[l];
  const Influence influence({&with_invariants}, network.variables, read);
  const Ceilings ceilings(network, influence.mentioned, observations);
  SymbolicSteps steps(network, sides.question().criterion.source, influence.mentioned, influence.ignored);
  ZoneSteps zones(steps, ceilings);
  std::optional<Run> found;
  Explorations explorations(zones, suspects);
  const Watcher watch = [&](const SymbolicState& state, const std::function<Path()>& path) {
    const LocationId l = location_in(state.discrete, observer);
    for (const Programs::Term* each : steps.programs().cases_against(l == lost ? truth(false) : both.invariants[l])) {
      Ending ending;
      if (!steps.programs().require(each, steps.integers(state.discrete), ending.now) ||
          !zones.may_satisfy(state, ending.now))
        continue;
      const auto is_run = [&](const Path& way) {
        const bool ends_there = location_in(way.back().discrete, observer) == l;
        const std::optional<TimedPath> run = ends_there ? timed(steps, way, ending) : std::nullopt;
        if (run) found = without_observer(run->run, sides.system(Side::source));
        return run.has_value();
      };
      if (!is_run(path())) continue;
      if (!explorations.is_breadth_first()) shortened(steps, path(), is_run);
      return false;
    }
    return true;
  };
  explorations.take_turns(work, watch, budget);
  return found;
}

}  // namespace tacert
