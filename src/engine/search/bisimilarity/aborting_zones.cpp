// The part of `Unfolding` that says where a mode has an invalid evaluation.

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"
#include "search/bisimilarity/unfolding.hpp"
#include "terms/cases.hpp"
#include "terms/definedness.hpp"

namespace tacert {

const std::vector<AbortingZone>& Unfolding::aborts(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.aborts) return *mode.aborts;
  const Valuation data{{}, *mode.integers};
  const ClockValues clocks = clock_values(mode.location);
  const Location& location = automaton_.locations[mode.location];
  std::vector<AbortingZone> found;
  add_aborts(location.invariant, data, clocks, {{}, true}, found);
  for (const Evaluated& each : location.evaluated)
    add_aborts(each.formula, data, clocks, {{}, each.role == Evaluated::Role::guard}, found);
  for (const EdgeId edge : outgoing_[mode.location]) {
    Budget::poll(clocks.size() + data.integers.size());
    add_aborts(automaton_.edges[edge].guard, data, clocks, {{}, true}, found);
    add_aborts(automaton_.edges[edge], data, clocks, found);
  }
  bytes_ += 2 * found.size() * sizeof(AbortingZone);
  return mode.aborts.emplace(std::move(found));
}

void Unfolding::add_aborts(const Edge& edge, Valuation data, ClockValues clocks, std::vector<AbortingZone>& found) {
  Constraints enabled;
  if (!require(edge.guard, data, clocks, enabled) || !Zone::anywhere(clocks.size()).constrain(enabled)) return;
  const auto assign = [&](const ClockAssignment& each) {
    Shift& value = clocks[each.clock] = each.from ? clocks.at(*each.from) : Shift();
    value.offset += as_bound(each.offset);
    if (value.offset >= 0 || value.from == 0) return value.offset >= 0;
    const Difference not_negative{0, value.from, Bound::at_most(value.offset)};
    found.push_back({enabled, true});
    found.back().clocks.push_back(not_negative.complement());
    enabled.push_back(not_negative);
    return true;
  };
  if (!execute(variables_, data, edge.update, assign)) return found.push_back({enabled, true});
  const Location& entered = automaton_.locations[edge.target];
  add_aborts(entered.invariant, data, clocks, {enabled, true}, found);
  for (const Evaluated& each : entered.evaluated) {
    if (each.role == Evaluated::Role::invariant) add_aborts(each.formula, data, clocks, {enabled, false}, found);
  }
}

void Unfolding::add_aborts(Expr formula, const Valuation& data, const ClockValues& clocks, const AbortingZone& where,
                           std::vector<AbortingZone>& found) {
  if (!formula->partial) return;
  if (!formula->reads_clocks) {
    if (!decide(variables_, data, formula)) found.push_back(where);
    return;
  }
  const auto [entry, is_new] = without_value_.try_emplace(formula);
  if (is_new) entry->second = cases_of(negation(has_value(formula)));
  for (const Expr each : entry->second) {
    if (AbortingZone part = where; require(each, data, clocks, part.clocks)) found.push_back(std::move(part));
  }
}

}  // namespace tacert
