#include "search/relations/lockstep.hpp"

#include "interpreter/strategy.hpp"
#include "search/bisimilarity/strategies.hpp"
#include "search/hiding/exclusion.hpp"

namespace tacert {
namespace {

/// That the other side may be in, along one run.
constexpr std::size_t most_answers = 2'000;
constexpr std::size_t most_partings = 32;
/// About the work of a search for a longer word. A turn that has so much may spend it on one run that another answer
/// keeps up with.
constexpr std::size_t work_of_continuing = 1'000'000;

LocationId own_location(const PairedProcess& paired, LocationId position, Side side) {
  return side == Side::source ? paired.pairs[position].first : paired.pairs[position].second;
}

/// Both updates run, so only clocks can be one for both sides.
JointLayout equal_clocks(const Partners& partners) {
  JointLayout layout{partners.equal};
  std::erase_if(layout.equal, [](const BySide<Variable>& each) { return !each.source.is_clock(); });
  return layout;
}

Network in_lockstep(const Question& joint, const Partners& partners) {
  Network network{*joint.source};
  std::set<Event> timed;
  for (const ProcessId id : joint.processes()) {
    const Process& ours = joint.process(Side::source, id);
    const Process& theirs = joint.process(Side::target, id);
    Process& process = network.processes[id] = {};
    for (const auto& [l, m] : partners.processes[id].pairs) {
      const Location& a = ours.locations[l];
      const Location& b = theirs.locations[m];
      process.locations.push_back({{},
                                   conjunction({a.invariant, b.invariant}),
                                   disjunction({a.urgent, b.urgent}),
                                   a.initial && b.initial,
                                   a.committed || b.committed});
      for (const Location* each : {&a, &b})
        std::ranges::copy(each->rates, std::back_inserter(process.locations.back().rates));
    }
    for (const auto& [edges, from, to] : partners.processes[id].edges) {
      const Edge& e = ours.edges[edges.source];
      const Edge& f = theirs.edges[edges.target];
      process.edges.push_back(
          {from, to, e.action, {}, conjunction({e.guard, f.guard}), sequence({e.update, f.update}), e.priority});
      if (f.guard->reads_clocks) timed.emplace(id, e.action);
    }
  }
  for (Sync& sync : network.syncs)
    sync.urgent &= std::ranges::none_of(sync.participants, [&](const auto& each) {
      return !each.weak && timed.contains({each.process, each.action});
    });
  return network;
}

Suspects suspects_at(const Partners& partners, const std::vector<Site>& failed) {
  Suspects suspects;
  for (const Site& site : failed) {
    const auto& pairs = partners.processes[site.process].pairs;
    for (const LocationId position : pairs.ids()) {
      if (!site.partner || pairs[position] == std::pair(site.location, *site.partner))
        suspects.at(site.process, position);
    }
  }
  if (suspects.processes.empty()) suspects.at(lone, {});
  return suspects;
}

/// Each side's own guards and invariants count as lower and as upper bounds, since the other may lack them.
std::vector<Observation> tests_at(const Question& joint, const Partners& partners, const Suspects& suspects,
                                  bool everywhere) {
  std::vector<Observation> found;
  for (const ProcessId id : everywhere ? joint.processes().all() : suspects.processes) {
    const PairedProcess& paired = partners.processes[id];
    const BySide<Outgoing> outgoing{Outgoing(joint.process(Side::source, id)),
                                    Outgoing(joint.process(Side::target, id))};
    for (const LocationId position : paired.pairs.ids()) {
      BySide<std::vector<Expr>> tests;
      for (const Side side : both_sides) {
        const Process& process = joint.process(side, id);
        const LocationId l = own_location(paired, position, side);
        tests[side].push_back(process.locations[l].invariant);
        for (const EdgeId each : outgoing[side][l])
          tests[side].insert(tests[side].end(),
                             {process.edges[each].guard, process.locations[process.edges[each].target].invariant});
      }
      for (const Side side : both_sides) {
        for (const Expr each : tests[side]) {
          if (each->reads_clocks && tests.source != tests.target) found.push_back({id, position, each});
        }
      }
    }
  }
  return found;
}

VariableSet observed_in(const Question& joint) {
  VariableSet observed;
  for (const BySide<Cell>& each : joint.observed.integers)
    observed.insert({each.source.variable, each.target.variable});
  return observed;
}

/// Adds to `chosen` constraints under which some of `zone` is outside each of `others`. False if there are none.
bool avoids(const Rows& rows, const Zone& zone, std::span<const Constraints> others, Constraints& chosen) {
  Budget::poll(zone.cost());
  if (others.empty()) return true;
  if (Zone inside = zone; !rows.constrain(inside, others[0])) return avoids(rows, zone, others.subspan(1), chosen);
  Zone rest = zone;
  for (const Difference each : others[0]) {
    const bool is_active = rows.of(each.row) != Rows::none && rows.of(each.column) != Rows::none;
    if (std::ranges::count(chosen, each) > 0 || (is_active && rest.satisfies(rows.of(each)))) continue;
    chosen.push_back(each.complement());
    if (Zone outside = rest; rows.constrain(outside, chosen.back()) && avoids(rows, outside, others.subspan(1), chosen))
      return true;
    chosen.pop_back();
    if (!rows.constrain(rest, each)) break;
  }
  return false;
}

}  // namespace

LockstepSearch::LockstepSearch(const Replayer& sides, const Partners& partners, const std::vector<Site>& failed,
                               bool looks_everywhere)
    : sides_(sides),
      partners_(partners),
      joint_(side_by_side(sides.question(), equal_clocks(partners))),
      network_(in_lockstep(joint_, partners)),
      suspects_(suspects_at(partners, failed)),
      looks_everywhere_(looks_everywhere),
      influence_({joint_.source.get(), joint_.target.get()}, network_.variables, observed_in(joint_)),
      ceilings_(network_, influence_.mentioned, tests_at(joint_, partners, suspects_, looks_everywhere)),
      steps_(network_, joint_.criterion.source, influence_.mentioned, influence_.ignored),
      own_steps_{{*joint_.source, joint_.criterion.source, influence_.mentioned, influence_.ignored},
                 {*joint_.target, joint_.criterion.target, influence_.mentioned, influence_.ignored}},
      zones_(steps_, ceilings_),
      explorations_(zones_, suspects_),
      has_timed_hidden_steps_{has_timed_hidden_steps(joint_, Side::source),
                              has_timed_hidden_steps(joint_, Side::target)} {}

std::optional<Strategy> LockstepSearch::go_on(std::size_t work, const Budget& budget) {
  may_continue_ = work >= work_of_continuing;
  std::optional<Strategy> found;
  const Watcher watch = [&](const SymbolicState& state, const std::function<Path()>& path) {
    const std::size_t before = own_steps_.source.work() + own_steps_.target.work();
    for_each_parting(state, [&](const Parting& parting) {
      if (!joint_.criterion.challenges(parting.side)) return true;
      found = strategy_along(path(), parting);
      if (!found || explorations_.is_breadth_first()) return !found;
      shortened(steps_, path(), [&](const Path& shorter) {
        std::optional<Strategy> better = strategy_along(shorter, parting);
        if (better) found = *better;
        return better.has_value();
      });
      return false;
    });
    steps_.spend((own_steps_.source.work() + own_steps_.target.work() - before) * SymbolicSteps::operations_per_work);
    return !found;
  };
  explorations_.take_turns(work, watch, budget);
  return found;
}

bool LockstepSearch::for_each_parting(const SymbolicState& state, const Visit& visit) {
  std::vector<ProcessId> watched = looks_everywhere_ ? joint_.processes().all() : suspects_.processes;
  std::erase_if(watched, [&](ProcessId id) {
    return !looks_everywhere_ && !suspects_.places.at(id).contains(location_in(state.discrete, id));
  });
  if (watched.empty()) return true;
  BySide<Discrete> at{state.discrete, state.discrete};
  std::vector<Event> events;
  for (const Side side : both_sides) {
    for (const ProcessId id : joint_.processes())
      at[side][id.index] =
          static_cast<std::int32_t>(own_location(partners_.processes[id], location_in(state.discrete, id), side).index);
    for (const ProcessId id : watched) {
      for (const EdgeId each : own_steps_[side].edges_from(at[side], id))
        events.emplace_back(id, joint_.network(side).edge({id, each}).action);
    }
  }
  std::ranges::sort(events);
  events.erase(std::unique(events.begin(), events.end()), events.end());
  return in_state(state, at, visit) && in_actions(state, at, events, visit) && in_delays(state, at, visit);
}

/// Something observed differs, or one side may abort alone.
bool LockstepSearch::in_state(const SymbolicState& state, const BySide<Discrete>& at, const Visit& visit) {
  const auto differs = [&](const BySide<Cell>& cells) {
    const Integers values = steps_.integers(state.discrete);
    return values[steps_.variables().slot(cells.source)] != values[steps_.variables().slot(cells.target)];
  };
  const auto labels = [&](Side side) {
    LocationVector vector;
    for (const ProcessId id : joint_.processes()) vector.push_back(location_in(at[side], id));
    return labels_at(joint_.network(side), vector);
  };
  if (std::ranges::any_of(joint_.observed.integers, differs) ||
      (joint_.observed.labels && labels(Side::source) != labels(Side::target)))
    return std::ranges::all_of(both_sides, [&](Side side) { return visit({Parting::Kind::state, side, {}}); });
  if (!joint_.criterion.no_new_aborts) return true;
  const StepFilter filter{.may_hold = [&](const Constraints& guards) { return zones_.may_satisfy(state, guards); }};
  const Side side = joint_.criterion.aborting();
  std::vector<Constraints> excuses;
  for (AbortingZone& each : own_steps_[other(side)].aborts(at[other(side)], filter))
    excuses.push_back(std::move(each.clocks));
  for (AbortingZone& each : own_steps_[side].aborts(at[side], filter)) {
    if (Zone zone = state.zone; each.is_certain && state.rows.constrain(zone, each.clocks) &&
                                avoids(state.rows, zone, excuses, each.clocks) &&
                                !visit({Parting::Kind::state, side, {each.clocks}}))
      return false;
  }
  return true;
}

bool LockstepSearch::in_actions(const SymbolicState& state, const BySide<Discrete>& at,
                                const std::vector<Event>& events, const Visit& visit) {
  const StepFilter filter{.events = &events,
                          .may_hold = [&](const Constraints& guards) { return zones_.may_satisfy(state, guards); }};
  std::map<Events, BySide<std::vector<Constraints>>> enabled;
  for (const Side side : both_sides) {
    own_steps_[side].for_each_step(at[side], filter, [&](const SymbolicStep& step) {
      std::vector<Constraints>& all = enabled[own_steps_[side].action_of(step)][side];
      if (auto condition = own_steps_[side].condition(at[side], step);
          condition && std::ranges::count(all, *condition) == 0)
        all.push_back(std::move(*condition));
      return true;
    });
  }
  for (const auto& [action, conditions] : enabled) {
    for (const Side side : both_sides) {
      for (Constraints each : conditions[side]) {
        if (std::ranges::count(conditions[other(side)], each) > 0) continue;
        steps_.spend(SymbolicSteps::operations_per_work * state.zone.cost());
        if (Zone zone = state.zone; state.rows.constrain(zone, each) &&
                                    avoids(state.rows, zone, conditions[other(side)], each) &&
                                    !visit({Parting::Kind::action, side, {each}, action}))
          return false;
      }
    }
  }
  return true;
}

bool LockstepSearch::in_delays(const SymbolicState& state, const BySide<Discrete>& at, const Visit& visit) {
  const BySide<std::optional<Constraints>> waits{own_steps_.source.waits(at.source),
                                                 own_steps_.target.waits(at.target)};
  for (const Side side : both_sides) {
    const std::optional<Constraints>& ours = waits[side];
    const std::optional<Constraints>& theirs = waits[other(side)];
    Zone later = state.zone;
    if (!ours || ours == theirs || !state.rows.constrain(later, *ours)) continue;
    const Stopped stopped = steps_.stopped(state.discrete);
    later.let_time_pass(state.rows.of(stopped));
    // Against urgency, some time must be able to pass.
    Constraints chosen = theirs ? *ours : with_room(*ours, stopped);
    if (state.rows.constrain(later, chosen) && (!theirs || avoids(state.rows, later, {&*theirs, 1}, chosen)) &&
        !visit({Parting::Kind::delay, side, {*ours, chosen, true, stopped}}))
      return false;
  }
  return true;
}

/// That of the side which is to have the last word, with its last step.
std::optional<Run> LockstepSearch::run_along(const Path& path, const Parting& parting) {
  const std::optional<TimedPath> found = timed(steps_, path, parting.ending);
  if (!found) return std::nullopt;
  const Side side = parting.side;
  const TransitionSystem& system = sides_.system(side);
  Run run{{{}, Valuation::initial(system.network().variables)}, {}};
  for (const ProcessId id : joint_.processes())
    run.start.locations.push_back(own_location(partners_.processes[id], found->run.start.locations[id], side));
  const auto take = [&](const Label& label, const std::vector<ProcessEdge>& paired) {
    const auto is_astray = [&](const Step& step) {
      return std::ranges::any_of(paired, [&](ProcessEdge each) {
        return std::ranges::count(
                   step.edges, ProcessEdge{each.process,
                                           partners_.processes[each.process].edges[each.edge.index].edges[side]}) == 0;
      });
    };
    std::vector<Step> steps = system.attempt(run.last(), label).steps;
    std::erase_if(steps, is_astray);
    if (!steps.empty()) run.steps.push_back(std::move(steps[0]));
    return !steps.empty();
  };
  steps_.spend((1 + found->run.steps.size()) * (2'048 + 128 * run.start.locations.size()));
  for (const Step& step : found->run.steps) {
    if (!is_zero_delay(step.label) && !take(step.label, step.edges)) return std::nullopt;
  }
  const bool ends = parting.kind == Parting::Kind::state ||
                    take(parting.kind == Parting::Kind::delay ? Label(found->delay) : Label(parting.action), {});
  return ends ? std::optional(std::move(run)) : std::nullopt;
}

/// Timed hidden steps are mostly too many for the interpreter to try.
std::optional<Strategy> LockstepSearch::with_hidden_steps(Side side, const Run& run) {
  if (!has_timed_hidden_steps_[other(side)]) {
    steps_.spend(run.steps.size() * run.start.locations.size() * 2'048);
    if (Strategy strategy = tacert::strategy_along(sides_, side, run); wins(sides_, strategy)) return strategy;
  }
  if (partings_.size() < most_partings) partings_.emplace_back(side, run);
  return std::nullopt;
}

std::optional<Strategy> LockstepSearch::strategy_along(const Path& path, const Parting& parting) {
  const std::optional<Run> run = run_along(path, parting);
  if (!run) return std::nullopt;
  if (joint_.hiding) return with_hidden_steps(parting.side, *run);
  const TransitionSystem& others = sides_.system(other(parting.side));
  Word word;
  std::vector<State> answers = others.all_initial_states();
  for (std::size_t index = 0; index < run->steps.size() && !answers.empty(); ++index) {
    steps_.spend(answers.size() * (2'048 + 128 * run->start.locations.size()));
    answers = others.after(answers, word.emplace_back(run->steps[index].label));
    if (answers.size() > most_answers) return std::nullopt;
  }
  if (answers.empty()) return strategy_from(sides_, {word, parting.side});
  if (parting.kind == Parting::Kind::state) {
    Strategy strategy = tacert::strategy_along(sides_, parting.side, *run);
    if (auto cut = joint_.criterion.no_new_aborts ? cut_at_new_aborts(sides_, strategy) : std::nullopt)
      strategy = std::move(*cut);
    if (wins(sides_, strategy)) return strategy;
  }
  if (near_miss_.empty()) near_miss_ = movers_in(path);
  const auto longer = std::exchange(may_continue_, false) ? find_distinguishing_word(sides_, word, {}) : std::nullopt;
  return longer && sides_.confirms(*longer) ? std::optional(strategy_from(sides_, *longer)) : std::nullopt;
}

}  // namespace tacert
