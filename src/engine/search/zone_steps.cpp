#include "search/zone_steps.hpp"

#include <algorithm>
#include <set>

#include "model/budget.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace {

/// A zone takes the square of its rows in memory and their cube in time. So beyond this many clocks, those that are
/// equal by the way they were set share a row. That costs some subsumption, as zones with other rows are not compared.
constexpr std::size_t few_clocks = 24;

}  // namespace

std::size_t Rows::of(std::size_t clock) const {
  if (clock == 0) return 0;
  const auto found = std::ranges::lower_bound(active, clock, {}, &Ceiling::clock);
  return found == active.end() || found->clock != clock ? none : rows[static_cast<std::size_t>(found - active.begin())];
}

Stopped Rows::of(const Stopped& clocks) const {
  std::set<std::size_t> found;
  for (const std::size_t each : clocks) found.insert(of(each));
  found.erase(none);
  return {found.begin(), found.end()};
}

bool Rows::constrain(Zone& zone, Difference constraint) const {
  const Difference own = of(constraint);
  return own.row == none || own.column == none || zone.constrain(own);
}

bool Rows::constrain(Zone& zone, const Constraints& constraints) const {
  return std::ranges::all_of(constraints, [&](Difference each) { return constrain(zone, each); });
}

bool ZoneSteps::may_satisfy(const SymbolicState& state, const Constraints& constraints) const {
  const Zone& zone = state.zone;
  const Rows& rows = state.rows;
  steps_.spend(4 * constraints.size());
  // Each constraint by itself is quick to test, and rules out most.
  const auto is_ruled_out = [&](Difference each) { return zone.satisfies(rows.of(each).complement()); };
  if (std::ranges::any_of(constraints, is_ruled_out)) return false;
  if (constraints.size() < 2) return true;
  steps_.spend(zone.bytes() / 16);
  Zone rest = zone;
  return rows.constrain(rest, constraints);
}

ZoneSteps::ZoneSteps(SymbolicSteps& steps, const Ceilings& ceilings)
    : steps_(steps),
      ceilings_(ceilings),
      discrete_size_(steps.network().processes.size() + steps.variables().integers().size()),
      shares_rows_(steps.variables().clocks().size() > few_clocks) {
  try {
    starts_ = steps.starts();
  } catch (const LimitError&) {
    starts_ = steps.starts(true);
    has_all_starts_ = false;
  }
}

void ZoneSteps::find_active(const Discrete& state, Rows& rows) const {
  rows.active.clear();
  rows.rows.clear();
  for (const ProcessId id : steps_.network().processes.ids()) {
    for (const Ceiling& each : ceilings_.at(id, location_in(state, id))) rows.active.push_back(each);
  }
  steps_.spend(4 * rows.active.size() + steps_.network().processes.size());
  merge_ceilings(rows.active);
}

Rows ZoneSteps::rows_of(const Discrete& state) const {
  Rows rows;
  find_active(state, rows);
  rows.rows.reserve(rows.active.size());
  for (std::size_t index = 0; index < rows.active.size(); ++index)
    rows.rows.push_back(shares_rows_ ? static_cast<std::size_t>(state[discrete_size_ + index]) : index + 1);
  return rows;
}

bool ZoneSteps::for_each_start(const Visit& visit) {
  return std::ranges::all_of(starts_, [&](const Discrete& start) {
    return enter(
        start, Zone(0), [](std::size_t) { return Shift(); }, nullptr, visit);
  });
}

bool ZoneSteps::for_each_successor(const SymbolicState& state, StepFilter filter, const Visit& visit) {
  filter.may_hold = [&](const Constraints& guards) { return may_satisfy(state, guards); };
  return steps_.for_each_step(state.discrete, filter,
                              [&](const SymbolicStep& step) { return for_each_successor(state, step, visit); });
}

bool ZoneSteps::for_each_successor(const SymbolicState& state, const SymbolicStep& step, const Visit& visit) {
  const auto value_of = [&](std::size_t clock) {
    const Shift value = step.sets[clock];
    return Shift{state.rows.of(value.from), value.offset};
  };
  if (step.enabled.empty()) return enter(step.end, state.zone, value_of, &step, visit);
  Zone zone = state.zone;
  return !state.rows.constrain(zone, step.enabled) || enter(step.end, zone, value_of, &step, visit);
}

template <class ValueOf>
bool ZoneSteps::enter(const Discrete& discrete, const Zone& zone, const ValueOf& value_of, const Transition* transition,
                      const Visit& visit) {
  auto& [end, rows, bounds, values, invariant, stopped] = next_;
  const Semantics semantics = steps_.semantics();
  const bool may_violate = transition == nullptr ? semantics != Semantics::strict : semantics == Semantics::permissive;
  invariant.clear();
  const bool may_hold = steps_.invariant(discrete, invariant);
  if (!may_hold && !may_violate) return true;

  end.assign(discrete.begin(), discrete.begin() + static_cast<std::ptrdiff_t>(discrete_size_));
  find_active(end, rows);
  values.clear();
  bounds.lower.assign(1, -1);
  bounds.upper.assign(1, -1);
  stopped.clear();
  const Stopped stopped_clocks = steps_.stopped(end);
  for (const Ceiling& each : rows.active) {
    const bool stops = std::ranges::binary_search(stopped_clocks, each.clock);
    const std::size_t row = rows.rows.emplace_back(row_for(value_of(each.clock), stops, shares_rows_, values, stopped));
    bounds.lower.resize(values.size() + 1, -1);
    bounds.upper.resize(values.size() + 1, -1);
    bounds.lower[row] = std::max(bounds.lower[row], each.lower);
    bounds.upper[row] = std::max(bounds.upper[row], each.upper);
    if (shares_rows_) end.push_back(static_cast<std::int32_t>(row));
  }
  const std::size_t cells = (values.size() + 1) * (values.size() + 1);
  if (cells * sizeof(Bound) > limits::search_bytes / 16)
    throw LimitError("the model has too many clocks for the search");
  steps_.spend(32 + cells * (4 + values.size() / 4));
  for (Difference& each : invariant) each = rows.of(each);

  return visit_parts(zone.after(values), may_hold, may_violate, transition, visit);
}

/// Those outside the invariants, if there may be any, and those within.
bool ZoneSteps::visit_parts(Zone reached, bool may_hold, bool may_violate, const Transition* transition,
                            const Visit& visit) {
  const Discrete& end = next_.discrete;
  const Rows& rows = next_.rows;
  const auto outside = [&](const Zone& whole) {
    return may_hold ? whole.without(next_.invariant) : std::vector{whole};
  };
  for (Zone& part : may_violate ? outside(reached) : std::vector<Zone>()) {
    for (const Zone& wide : widened(std::move(part))) {
      for (const Zone& each : outside(wide)) {
        if (!visit(transition, {end, rows, each, false})) return false;
      }
    }
  }
  const bool waits = may_hold && !steps_.is_urgent(end);
  // Extrapolation may add valuations that can wait further, so time passes again after it.
  const auto settle = [&](Zone& each) {
    if (!each.constrain(next_.invariant)) return false;
    if (waits) each.let_time_pass(next_.stopped);
    return !waits || each.constrain(next_.invariant);
  };
  if (!may_hold || !settle(reached)) return true;
  for (Zone& wide : widened(std::move(reached))) {
    if (settle(wide) && !visit(transition, {end, rows, wide, true})) return false;
  }
  return true;
}

/// Zones that together include `zone`, out of a finite set.
std::vector<Zone> ZoneSteps::widened(Zone zone) const {
  std::vector<Zone> parts;
  parts.push_back(std::move(zone));
  Constraints tested;
  for (const Difference each : ceilings_.differences()) {
    const Difference own = next_.rows.of(each);
    if (own.row != Rows::none && own.column != Rows::none) tested.push_back(own);
  }
  for (const Difference difference : tested) {
    Budget::poll(parts.size());
    steps_.spend(4 * parts.size());
    for (std::size_t index = parts.size(); index-- > 0;) {
      if (parts[index].satisfies(difference) || parts[index].satisfies(difference.complement())) continue;
      parts.push_back(parts[index]);
      parts.back().constrain(difference.complement());
      parts[index].constrain(difference);
    }
  }
  for (Zone& part : parts) {
    for (Difference& each : tested) each = part.satisfies(each) ? each : each.complement();
    part.extrapolate(next_.bounds);
    part.constrain(tested);
  }
  return parts;
}

Expr ZoneSteps::formula_of(const SymbolicState& state, const std::vector<std::size_t>& listed) const {
  const Variables& variables = steps_.variables();
  std::vector<Expr> parts;
  parts.reserve(listed.size());
  for (const std::size_t slot : listed) {
    parts.push_back(
        comparison(cell(variables.integers()[slot]), Relation::equal, number(steps_.integers(state.discrete)[slot])));
  }
  std::vector<Expr> terms{number(0)};
  for (std::size_t index = 0; index < state.rows.active.size(); ++index) {
    const Expr clock = cell(variables.clocks()[state.rows.active[index].clock - 1]);
    if (const std::size_t row = state.rows.rows[index]; row < terms.size()) {
      parts.push_back(comparison(clock, Relation::equal, terms[row]));
    } else {
      terms.push_back(clock);
    }
  }
  for (const Difference each : state.zone.constraints())
    parts.push_back(each.formula(terms[each.row], terms[each.column]));
  return conjunction(parts);
}

}  // namespace tacert
