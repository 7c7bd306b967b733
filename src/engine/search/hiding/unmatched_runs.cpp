#include "search/hiding/unmatched_runs.hpp"

#include <algorithm>

#include "interpreter/invalid_evaluations.hpp"
#include "matching/answers.hpp"
#include "search/explorations.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_late_steps = 4;
constexpr std::size_t most_runs = 16;
/// A run is shortened only if it takes no longer than this to exclude one.
constexpr std::size_t most_work_to_repeat = 50'000;

/// That any clock of the network is compared with, up to where a search can follow.
Integer largest_constant(const Network& network) {
  constexpr Integer most = 1'000'000;
  Integer largest = 0;
  const auto look = [&](Expr formula) {
    for_each_subexpression(formula, [&](Expr part) {
      if (part->op == Op::comparison && part->reads_clocks) largest = std::max(largest, part[1]->range.max);
    });
  };
  for (const Process& process : network.processes) {
    for (const Location& each : process.locations) look(each.invariant);
    for (const Edge& each : process.edges) look(each.guard);
  }
  return std::min(largest, most);
}

class UnmatchedRunSearch {
 public:
  UnmatchedRunSearch(const Replayer& sides, Side side, RunExclusion& exclusion, std::size_t work)
      : question_(sides.question()),
        system_(sides.system(side)),
        side_(side),
        exclusion_(exclusion),
        work_(work),
        long_delay_(largest_constant(question_.network(other(side))) + 1),
        influence_({&system_.network()}, system_.network().variables, observed_on(question_, side)),
        ceilings_(system_.network(), influence_.mentioned, {}),
        steps_(system_.network(), question_.semantics(side), influence_.mentioned, influence_.ignored) {}

  std::optional<Evidence> run(const Budget& budget) {
    Suspects suspects;
    for (const LocationId l : system_.network().processes[lone].locations.ids()) suspects.at(lone, l);
    ZoneSteps zones(steps_, ceilings_);
    const Watcher watch = [&](const SymbolicState& state, const std::function<Path()>& path) {
      const Path known = path();
      try_aborts(zones, state, known);
      const std::size_t before = exclusion_.work();
      if (found_ || !try_path(known)) return !found_;
      if (exclusion_.work() - before > most_work_to_repeat) return false;
      std::optional<Evidence> best = found_;
      shortened(steps_, known, [&](const Path& shorter) {
        const bool is_good = try_path(shorter);
        if (is_good) best = found_;
        return is_good;
      });
      found_ = std::move(best);
      return false;
    };
    Explorations explorations(zones, suspects);
    explorations.take_turns(work_, watch, budget);
    // A run that comes back to a known state may do so too early.
    if (!found_ && explorations.is_over()) RandomRuns(zones).explore(work_, watch);
    return std::move(found_);
  }

 private:
  bool is_refuted(const Run& run, bool aborts = false) {
    const std::size_t before = exclusion_.work();
    found_ = exclusion_.refute(side_, run, aborts, work_ / 2);
    const std::size_t copying = run.steps.size() * (1 + run.start.locations.size() / 4);
    steps_.spend(SymbolicSteps::operations_per_work * (exclusion_.work() - before + 4 * copying));
    return found_.has_value();
  }

  void try_aborts(const ZoneSteps& zones, const SymbolicState& state, const Path& path) {
    if (!question_.criterion.no_new_aborts || side_ != question_.criterion.aborting()) return;
    const StepFilter filter{.may_hold = [&](const Constraints& guards) { return zones.may_satisfy(state, guards); }};
    for (const AbortingZone& each : steps_.aborts(state.discrete, filter)) {
      const std::optional<TimedPath> run = each.is_certain ? timed(steps_, path, {each.clocks}) : std::nullopt;
      const std::optional<Abort> abort = run ? abort_in(system_, run->run.last()) : std::nullopt;
      if (run && abort && abort->is_certain && is_refuted(run->run, true)) return;
    }
  }

  bool try_path(const Path& path) {
    found_.reset();
    if (const std::optional<TimedPath> early = timed(steps_, path, {}))
      try_with_endings(early->run, path.back().discrete);
    return found_.has_value();
  }

  void try_with_endings(Run run, const Discrete& discrete) {
    if (is_refuted(run)) return;
    const Rational delay = longest_delay(run.last(), discrete);
    const std::vector<Step> waits = system_.attempt(run.last(), delay).steps;
    if (delay <= 0 || waits.empty()) return;
    run.steps.push_back(waits[0]);
    if (is_refuted(run)) return;
    const State late = run.last();
    std::size_t tried = 0;
    for (const ProcessId id : late.locations.ids()) {
      for (const Events& action : system_.actions(late, id)) {
        if (question_.label_of(side_, late.locations, action).empty() && question_.observed.is_empty()) continue;
        if (++tried > most_late_steps) return;
        for (const Step& step : system_.attempt(late, action).steps) {
          run.steps.push_back(step);
          if (is_refuted(run)) return;
          run.steps.pop_back();
        }
      }
    }
  }

  /// Within a strict bound, one that comes near it.
  Rational longest_delay(const State& state, const Discrete& discrete) {
    Rational longest = long_delay_;
    for (const auto& [row, column, bound] : steps_.waits(discrete).value_or(Constraints())) {
      if (row == 0 || column != 0) continue;
      const Cell clock = influence_.mentioned.clocks()[row - 1];
      Rational room = bound.value() - state.valuation.clocks[system_.network().variables.slot(clock)];
      if (bound.is_strict()) room -= std::min(room, Rational(1)) / 2;
      longest = std::min(longest, room);
    }
    return longest;
  }

  const Question& question_;
  const TransitionSystem& system_;
  Side side_;
  RunExclusion& exclusion_;
  std::size_t work_;
  Integer long_delay_;
  Influence influence_;
  Ceilings ceilings_;
  SymbolicSteps steps_;
  std::optional<Evidence> found_;
};

}  // namespace

std::optional<Evidence> search_unmatched_run(const Replayer& sides, Side side, RunExclusion& exclusion,
                                             std::size_t work, const Budget& budget) {
  return UnmatchedRunSearch(sides, side, exclusion, work).run(budget);
}

std::vector<std::pair<Side, Run>> runs_in(const Strategy& strategy) {
  std::vector<std::pair<Side, Run>> runs;
  for (const Side side : both_sides) {
    std::vector<std::pair<std::size_t, Run>> pending;
    for (const std::size_t each : strategy.answers) pending.push_back({each, {strategy.rounds[each].states[side], {}}});
    for (std::size_t count = 0; !pending.empty() && count < most_runs;) {
      auto [index, run] = std::move(pending.back());
      pending.pop_back();
      const Round& round = strategy.rounds[index];
      const bool goes_on = round.challenge && round.challenge->side == side;
      if (goes_on) run.steps.push_back(round.challenge->step);
      for (std::size_t answer = 0; goes_on && answer < std::min(round.answers.size(), most_runs); ++answer)
        pending.emplace_back(round.answers[answer], run);
      if (goes_on && !round.answers.empty()) continue;
      runs.emplace_back(side, std::move(run));
      ++count;
    }
  }
  return runs;
}

}  // namespace tacert
