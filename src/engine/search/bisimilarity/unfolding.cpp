#include "search/bisimilarity/unfolding.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/limits.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

std::size_t live_index(const Place& place, std::size_t clock) {
  const std::vector<Ceiling>& live = place.ceilings;
  return clock == 0
             ? 0
             : static_cast<std::size_t>(std::ranges::lower_bound(live, clock, {}, &Ceiling::clock) - live.begin()) + 1;
}

}  // namespace

VariableSet observed_on(const Question& question, Side side) {
  VariableSet observed;
  for (const BySide<Cell>& each : question.observed.integers) observed.insert(each[side].variable);
  return observed;
}

GameActions::GameActions(const Question& question, const std::vector<ProcessId>& movers)
    : question_(question), movers_(movers) {
  for (const Side side : both_sides) {
    for (const Sync& sync : question.network(side).syncs) {
      for (const Sync::Participant& each : sync.participants) {
        if (each.weak && !movers.empty()) weak_.emplace(each.process, each.action);
      }
    }
  }
}

std::optional<ActionId> GameActions::id_of(Side side, const LocationVector& from, const Events& action) {
  const auto may_move = [&](Event each) { return weak_.contains(each) || std::ranges::count(movers_, each.first) > 0; };
  const Events label = question_.label_of(side, from, action);
  if (!movers_.empty() && !std::ranges::all_of(label, may_move)) return std::nullopt;
  return id_of(label);
}

Unfolding::Unfolding(const Question& question, Side side, GameActions& actions)
    : question_(question),
      side_(side),
      actions_(actions),
      observed_(observed_on(question, side)),
      influence_({&question.network(side)}, question.network(side).variables, observed_),
      ceilings_(question.network(side), variables(), {}),
      steps_(question.network(side), question.semantics(side), variables(), influence_.ignored),
      is_filtered_(has_loop(question.network(side)) || !question.network(side).is_lone() ||
                   has_priorities(question.network(side).processes)) {
  for (const Process& process : question.network(side).processes) live_.emplace_back(process);
  for (const Discrete& start : steps_.starts()) starts_.push_back(mode_of(start));
}

Integer Unfolding::ceiling(ModeId id, std::size_t position) const {
  const Ceiling& own = (*this)[id].place->ceilings[position];
  return std::min(std::max(own.lower, own.upper), largest_);
}

const Place& Unfolding::place_of(const Discrete& discrete) {
  LocationVector locations;
  for (const ProcessId id : live_.ids()) locations.push_back(location_in(discrete, id));
  const auto [entry, is_new] = places_.try_emplace(locations, Place{locations});
  Place& place = entry->second;
  if (!is_new) return place;
  std::unordered_set<Cell, Hash> live;
  for (const ProcessId id : live_.ids()) {
    std::ranges::copy(ceilings_.at(id, locations[id]), std::back_inserter(place.ceilings));
    for (const Cell each : live_[id].at(locations[id])) live.insert(each);
  }
  merge_ceilings(place.ceilings);
  for (const Ceiling& each : place.ceilings) place.clocks.push_back(variables().clocks()[each.clock - 1]);
  for (const std::size_t slot : cone()) {
    const Cell each = variables().integers()[slot];
    if (!live.contains(each) && !observed_.contains(each.variable)) place.dead.push_back(slot);
  }
  Budget::poll(live.size() + cone().size());
  bytes_ += 2 * sizeof(Place) + 2 * locations.size() * sizeof(LocationId) +
            place.clocks.size() * (sizeof(Ceiling) + sizeof(Cell)) + place.dead.size() * sizeof(std::size_t);
  return place;
}

Constraints Unfolding::on_live(const Place& place, Constraints constraints) {
  for (Difference& each : constraints) {
    each = {live_index(place, each.row), live_index(place, each.column), each.bound};
    largest_ = std::max(largest_, std::abs(each.bound.value()));
  }
  return constraints;
}

StepFilter Unfolding::filter_in(const Mode& mode) {
  if (!is_filtered_) return {};
  return {.may_hold = [this, &place = *mode.place](const Constraints& guards) {
    return guards.empty() || Zone::anywhere(place.clocks.size()).constrain(on_live(place, guards));
  }};
}

ModeId Unfolding::mode_of(Discrete discrete) {
  const Place& place = place_of(discrete);
  for (const std::size_t slot : place.dead)
    discrete[live_.size() + slot] = static_cast<std::int32_t>(variables().initial_integers()[slot]);
  const auto [entry, is_new] = ids_.try_emplace(discrete, modes_.size());
  if (!is_new) return entry->second;
  std::optional<Constraints> waits = steps_.waits(discrete);
  if (waits) waits = on_live(place, std::move(*waits));
  bytes_ +=
      3 * sizeof(Mode) + discrete.size() * sizeof(std::int32_t) + (waits ? waits->size() : 0) * sizeof(Difference);
  Stopped stopped;
  for (const std::size_t clock : steps_.stopped(discrete)) {
    if (std::ranges::binary_search(place.ceilings, clock, {}, &Ceiling::clock))
      stopped.push_back(live_index(place, clock));
  }
  modes_.push_back({&place, &entry->first, std::move(waits), std::move(stopped)});
  return entry->second;
}

const std::vector<Arc>& Unfolding::steps(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.steps) return *mode.steps;
  std::vector<Arc> found;
  steps_.for_each_step(*mode.discrete, filter_in(mode), [&](const SymbolicStep& step) {
    const std::optional<ActionId> action = actions_.id_of(side_, mode.place->locations, steps_.action_of(step));
    std::optional<Constraints> condition = action ? steps_.condition(*mode.discrete, step) : std::nullopt;
    if (!action || !condition) return true;
    Arc arc{step.edges, *action, on_live(*mode.place, std::move(*condition)), mode_of(step.end), {}};
    for (const Ceiling& each : (*this)[arc.target].place->ceilings) {
      const Shift value = step.sets[each.clock];
      arc.clocks.push_back({live_index(*mode.place, value.from), value.offset});
    }
    Budget::poll(arc.clocks.size());
    steps_.spend(SymbolicSteps::operations_per_work + 8 * step.end.size());
    bytes_ += 2 * sizeof(Arc) + arc.enabled.size() * sizeof(Difference) + arc.clocks.size() * sizeof(Shift);
    found.push_back(std::move(arc));
    return true;
  });
  std::ranges::stable_sort(found, {}, &Arc::action);
  return mode.steps.emplace(std::move(found));
}

const std::vector<Arc>& Unfolding::arcs(ModeId id) {
  if (!question_.hiding) return steps(id);
  Mode& mode = modes_[id.index];
  if (mode.arcs) return *mode.arcs;
  std::vector<Arc> found{{{}, GameActions::hidden, {}, id, {}}};
  for (std::size_t clock = 1; clock <= clocks(id).size(); ++clock) found[0].clocks.push_back({clock});
  std::ranges::copy(steps(id), std::back_inserter(found));
  if (question_.criterion.challenges(other(side_))) add_paths(id, found);
  for (const Arc& each : found) bytes_ += 2 * sizeof(Arc) + 64 * (each.path.size() + each.clocks.size());
  std::ranges::stable_sort(found, {}, &Arc::action);
  return mode.arcs.emplace(std::move(found));
}

/// Breadth first, and without a path that an earlier one covers. Leaving out more costs a proof, but gives none.
void Unfolding::add_paths(ModeId id, std::vector<Arc>& arcs) {
  std::unordered_map<std::pair<std::pair<ActionId, ModeId>, std::vector<Shift>>, std::vector<Zone>, Hash> known;
  const auto is_new = [&](Arc& arc) {
    Zone zone = Zone::anywhere(clocks(id).size());
    steps_.spend(SymbolicSteps::operations_per_work * zone.cost());
    if (!zone.constrain(arc.enabled)) return false;
    if (!arc.path.empty()) arc.enabled = zone.constraints();
    return add_uncovered(known[{{arc.action, arc.target}, arc.clocks}], zone);
  };
  std::vector<std::size_t> pending;
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    if (is_new(arcs[index]) && arcs[index].is_step()) pending.push_back(index);
  }
  for (std::size_t next = 0; next < pending.size() && pending.size() < 2 * limits::hidden_states; ++next) {
    const Arc first = arcs[pending[next]];
    for (const Arc& step : steps(first.target)) {
      Budget::poll(first.clocks.size() + 1);
      if (first.action != GameActions::hidden && step.action != GameActions::hidden) break;
      Arc arc{{}, std::max(first.action, step.action), first.enabled, step.target, step.clocks, first.steps()};
      arc.path.push_back(step.edges);
      for (const Difference each : step.enabled) arc.enabled.push_back(before_shifts(each, first.clocks));
      for (Shift& each : arc.clocks) {
        if (each.from > 0) each = {first.clocks[each.from - 1].from, first.clocks[each.from - 1].offset + each.offset};
      }
      if (!is_new(arc)) continue;
      pending.push_back(arcs.size());
      arcs.push_back(std::move(arc));
    }
  }
}

bool Unfolding::has(ModeId id, const State& state) const {
  const Place& place = *(*this)[id].place;
  return place.locations == state.locations && std::ranges::all_of(cone(), [&](std::size_t slot) {
           return std::ranges::binary_search(place.dead, slot) ||
                  integers(id)[slot] ==
                      state.valuation.integers[question_.network(side_).variables.slot(variables().integers()[slot])];
         });
}

const std::vector<AbortingZone>& Unfolding::aborts(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.aborts) return *mode.aborts;
  std::vector<AbortingZone> found = steps_.aborts(*mode.discrete, filter_in(mode));
  for (AbortingZone& each : found) each.clocks = on_live(*mode.place, std::move(each.clocks));
  bytes_ += 2 * found.size() * sizeof(AbortingZone);
  return mode.aborts.emplace(std::move(found));
}

}  // namespace tacert
