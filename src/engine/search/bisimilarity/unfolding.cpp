#include "search/bisimilarity/unfolding.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

VariableSet observed_on(const Question& question, Side side) {
  VariableSet observed;
  for (const BySide<Cell>& each : question.observed.integers) observed.insert(each[side].variable);
  return observed;
}

}  // namespace

Unfolding::Unfolding(const Question& question, Side side)
    : influence_({&question.network(side)}, question.network(side).variables, observed_on(question, side)),
      ceilings_(question.network(side), variables(), {}),
      steps_(question.network(side), question.semantics(side), variables(), influence_.ignored),
      has_loops_(has_loop(question.network(side))) {
  for (const LocationId l : question.process(side).locations.ids()) {
    std::vector<Cell>& cells = live_.emplace_back();
    for (const Ceiling& each : ceilings_.at(lone, l)) cells.push_back(variables().clocks()[each.clock - 1]);
  }
  for (const Discrete& start : steps_.starts()) starts_.push_back(mode_of(start));
}

Integer Unfolding::ceiling(ModeId id, std::size_t position) const {
  const Ceiling& own = ceilings_.at(lone, (*this)[id].location)[position];
  return std::min(std::max(own.lower, own.upper), largest_);
}

std::size_t Unfolding::live_index(LocationId location, std::size_t clock) const {
  if (clock == 0) return 0;
  const std::vector<Ceiling>& live = ceilings_.at(lone, location);
  return static_cast<std::size_t>(std::ranges::lower_bound(live, clock, {}, &Ceiling::clock) - live.begin()) + 1;
}

Constraints Unfolding::on_live(LocationId location, Constraints constraints) {
  for (Difference& each : constraints) {
    each = {live_index(location, each.row), live_index(location, each.column), each.bound};
    largest_ = std::max(largest_, std::abs(each.bound.value()));
  }
  return constraints;
}

StepFilter Unfolding::filter_in(LocationId location) {
  if (!has_loops_) return {};
  return {.may_hold = [this, location](const Constraints& guards) {
    return Zone::anywhere(live_[location].size()).constrain(on_live(location, guards));
  }};
}

ModeId Unfolding::mode_of(const Discrete& discrete) {
  const auto [entry, is_new] = ids_.try_emplace(discrete, modes_.size());
  if (!is_new) return entry->second;
  const LocationId location = location_in(discrete, lone);
  std::optional<Constraints> waits = steps_.waits(discrete);
  if (waits) waits = on_live(location, std::move(*waits));
  bytes_ +=
      3 * sizeof(Mode) + discrete.size() * sizeof(std::int32_t) + (waits ? waits->size() : 0) * sizeof(Difference);
  modes_.push_back({location, &entry->first, std::move(waits)});
  return entry->second;
}

const std::vector<Arc>& Unfolding::arcs(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.arcs) return *mode.arcs;
  std::vector<Arc> found;
  steps_.for_each_step(*mode.discrete, filter_in(mode.location), [&](const SymbolicStep& step) {
    std::optional<Constraints> condition = steps_.condition(*mode.discrete, step);
    if (!condition) return true;
    const Edge& edge = steps_.network().edge(step.edges[0]);
    Arc arc{step.edges[0].edge, edge.action, on_live(mode.location, std::move(*condition)), mode_of(step.end), {}};
    for (const Ceiling& each : ceilings_.at(lone, edge.target)) {
      const Shift value = step.sets[each.clock];
      arc.clocks.push_back({live_index(mode.location, value.from), value.offset});
    }
    Budget::poll(arc.clocks.size());
    bytes_ += 2 * sizeof(Arc) + arc.enabled.size() * sizeof(Difference) + arc.clocks.size() * sizeof(Shift);
    found.push_back(std::move(arc));
    return true;
  });
  return mode.arcs.emplace(std::move(found));
}

const std::vector<AbortingZone>& Unfolding::aborts(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.aborts) return *mode.aborts;
  std::vector<AbortingZone> found = steps_.aborts(*mode.discrete, filter_in(mode.location));
  for (AbortingZone& each : found) each.clocks = on_live(mode.location, std::move(each.clocks));
  bytes_ += 2 * found.size() * sizeof(AbortingZone);
  return mode.aborts.emplace(std::move(found));
}

}  // namespace tacert
