#include "search/timing.hpp"

#include <algorithm>
#include <set>

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"
#include "search/linear_schedule.hpp"

namespace tacert {
namespace {

/// Each goes forwards and backwards over all constraints. A system that needs more is taken to have no solution.
constexpr std::size_t most_sweeps = 1'000;
constexpr std::size_t work_on_shortening = 300'000;

/// `first + second · ε`, for a small enough ε.
using Instant = std::pair<Integer, Integer>;

/// Difference constraints on the points in time of a path. Point 0 is the start.
class Schedule {
 public:
  std::size_t now() const { return points_ - 1; }

  /// Goes on to a new point, which is no earlier. No clock may be stopped.
  void wait(bool may_pass, bool must_pass, const Stopped& /*stopped*/) {
    ++points_;
    constraints_.push_back({now() - 1, now(), must_pass ? Bound::less(0) : Bound::at_most(0)});
    if (!may_pass) constraints_.push_back({now(), now() - 1, Bound::at_most(0)});
  }

  /// A clock is the time since a point, plus an offset.
  void require(const Constraints& constraints) {
    for (const Difference each : constraints) {
      const Shift plus = origin(each.row);
      const Shift minus = origin(each.column);
      constraints_.push_back({minus.from, plus.from, each.bound + Bound::at_most(minus.offset - plus.offset)});
    }
  }

  void apply(const ClockSets& sets) {
    std::vector<Shift> values;
    for (const auto& [clock, value] : sets.all())
      values.push_back({origin(value.from).from, origin(value.from).offset + value.offset});
    for (std::size_t index = 0; index < values.size(); ++index) origins_[sets.all()[index].first] = values[index];
  }

  /// The earliest times, by Bellman and Ford. A strict bound is passed by ε, the largest power of two that will do.
  std::optional<std::vector<Rational>> solve(SymbolicSteps& steps) const {
    std::vector<Instant> times(points_);
    bool is_changed = true;
    const auto relax = [&](Difference each) {
      const Instant floor{times[each.row].first - each.bound.value(),
                          times[each.row].second + (each.bound.is_strict() ? 1 : 0)};
      is_changed |= times[each.column] < floor;
      times[each.column] = std::max(times[each.column], floor);
    };
    for (std::size_t sweep = 0; std::exchange(is_changed, false); ++sweep) {
      Budget::poll(constraints_.size() / 16);
      steps.spend(2 * constraints_.size());
      std::ranges::for_each(constraints_, relax);
      std::for_each(constraints_.rbegin(), constraints_.rend(), relax);
      if (times[0] != Instant() || sweep > std::min(points_, most_sweeps)) return std::nullopt;
    }
    Integer parts = 1;
    for (const Difference each : constraints_) {
      const Integer room = each.bound.value() - (times[each.row].first - times[each.column].first);
      const Integer needed = times[each.row].second - times[each.column].second + (each.bound.is_strict() ? 1 : 0);
      while (room > 0 && room < needed && room * parts < needed) parts *= 2;
    }
    std::vector<Rational> result;
    result.reserve(times.size());
    for (const auto& [whole, epsilons] : times) result.emplace_back(whole + Rational(epsilons) / parts);
    return result;
  }

 private:
  Shift origin(std::size_t clock) const {
    if (clock == 0) return {now(), 0};
    const auto found = origins_.find(clock);
    return found == origins_.end() ? Shift() : found->second;
  }

  std::size_t points_ = 1;
  Constraints constraints_;
  std::unordered_map<std::size_t, Shift> origins_;
};

/// The path that takes the edges of `stops` in turn, if there is one.
std::optional<Path> retraced(SymbolicSteps& steps, const Path& stops) {
  Path path{stops[0]};
  for (const Stop& stop : std::span(stops).subspan(1)) {
    const std::vector<ProcessEdge>& edges = stop.transition.edges;
    const std::vector<Event> events{{edges[0].process, steps.network().edge(edges[0]).action}};
    const StepFilter filter{.events = &events,
                            .allows_edge = [&](ProcessEdge each) { return std::ranges::count(edges, each) > 0; }};
    std::optional<Stop> next;
    steps.for_each_step(path.back().discrete, filter, [&](const SymbolicStep& step) {
      if (step.edges == edges && (!next || step.enabled == stop.transition.enabled))
        next = {step, step.end, stop.is_within};
      return true;
    });
    if (!next) return std::nullopt;
    path.push_back(std::move(*next));
  }
  return path;
}

/// The time of each stop, that at which the last is left, and that after the further delay.
template <class Solver>
std::optional<std::vector<Rational>> times_of(SymbolicSteps& steps, const Path& path, const Ending& ending) {
  Solver schedule;
  for (const Stop& stop : path) {
    schedule.require(stop.transition.enabled);
    schedule.apply(stop.transition.sets);
    Constraints invariant;
    if (stop.is_within && !steps.invariant(stop.discrete, invariant)) return std::nullopt;
    schedule.require(invariant);
    schedule.wait(stop.is_within && !steps.is_urgent(stop.discrete), false, steps.stopped(stop.discrete));
    schedule.require(invariant);
  }
  schedule.require(ending.now);
  schedule.wait(true, ending.is_delay_positive, ending.stopped);
  if (ending.later) schedule.require(*ending.later);
  return schedule.solve(steps);
}

State after_delay(State state, const Rational& delay, const Stopped& stopped, const Variables& own,
                  const Variables& searched) {
  for (Rational& clock : state.valuation.clocks) clock += delay;
  for (const std::size_t clock : stopped) state.valuation.clocks[own.slot(searched.clocks()[clock - 1])] -= delay;
  return state;
}

}  // namespace

std::optional<TimedPath> timed(SymbolicSteps& steps, const Path& path, const Ending& ending) {
  const bool has_stopwatches = !ending.stopped.empty() || std::ranges::any_of(path, [&](const Stop& each) {
    return !steps.stopped(each.discrete).empty();
  });
  const std::optional<std::vector<Rational>> times =
      has_stopwatches ? times_of<LinearSchedule>(steps, path, ending) : times_of<Schedule>(steps, path, ending);
  if (!times) return std::nullopt;

  const Network& network = steps.network();
  Run run{{{}, Valuation::initial(network.variables)}, {}};
  for (const ProcessId id : network.processes.ids()) run.start.locations.push_back(location_in(path[0].discrete, id));
  for (std::size_t index = 0; index < path.size(); ++index) {
    State state = run.last();
    Budget::poll(1 + state.valuation.clocks.size());
    steps.spend(128 + 8 * state.valuation.clocks.size());
    const Transition& transition = path[index].transition;
    for (const ProcessEdge each : transition.edges) {
      std::optional<Valuation> after =
          updated(network.variables, std::move(state.valuation), network.edge(each).update);
      if (!after) return std::nullopt;
      state.valuation = std::move(*after);
      state.locations[each.process] = network.edge(each).target;
    }
    if (index > 0) run.steps.push_back({steps.action_of(transition), transition.edges, state});
    if (const Rational delay = (*times)[index + 1] - (*times)[index]; delay > 0) {
      const Stopped stopped = steps.stopped(path[index].discrete);
      run.steps.push_back(
          {delay, {}, after_delay(std::move(state), delay, stopped, network.variables, steps.variables())});
    }
  }
  return TimedPath{std::move(run), times->back() - (*times)[path.size()]};
}

std::vector<ProcessId> movers_in(const Path& path) {
  std::set<ProcessId> movers;
  for (const Stop& stop : path) {
    for (const ProcessEdge each : stop.transition.edges) movers.insert(each.process);
  }
  return {movers.begin(), movers.end()};
}

Path shortened(SymbolicSteps& steps, Path path, const std::function<bool(const Path&)>& is_good) {
  const std::size_t end = steps.work() + work_on_shortening;
  const auto leaves_out = [&](const auto& is_needless) {
    if (steps.work() > end) return false;
    Path rest{path[0]};
    for (std::size_t index = 1; index < path.size(); ++index) {
      if (!is_needless(index)) rest.push_back(path[index]);
    }
    steps.spend(rest.size() * (32 + path[0].discrete.size() / 4));
    std::optional<Path> shorter = rest.size() < path.size() ? retraced(steps, rest) : std::nullopt;
    if (!shorter || !is_good(*shorter)) return false;
    path = std::move(*shorter);
    return true;
  };
  for (std::size_t before = SIZE_MAX; path.size() < std::exchange(before, path.size());) {
    // All that one process takes part in, and then ever shorter stretches.
    for (const ProcessId id : movers_in(path))
      leaves_out([&](std::size_t index) {
        return std::ranges::count(path[index].transition.edges, id, &ProcessEdge::process) > 0;
      });
    constexpr std::size_t short_stretch = 8;
    for (std::size_t length = path.size() - 1; length > 0; length = length > short_stretch ? length / 2 : length - 1) {
      for (std::size_t first = 1; first + length <= path.size();) {
        if (!leaves_out([&](std::size_t index) { return first <= index && index < first + length; }))
          first += length > short_stretch ? length : 1;
      }
    }
  }
  return path;
}

}  // namespace tacert
