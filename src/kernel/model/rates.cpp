#include "model/rates.hpp"

#include <algorithm>

#include "model/aborts.hpp"

namespace tacert {

Expr are_valid(const Rates& rates) {
  MayAbort may_abort;
  std::vector<Expr> parts;
  std::unordered_map<Expr, Expr, Hash> values;
  const auto equal = [](Expr a, Expr b) { return a == b ? truth(true) : comparison(a, Relation::equal, b); };
  const auto require_within = [&](Expr term, Interval range) {
    if (!may_abort(term) && term->range.within(range)) return;
    parts.push_back(holds(conjunction({comparison(term, Relation::greater_equal, number(range.min)),
                                       comparison(term, Relation::less_equal, number(range.max))})));
  };
  for (const auto& [clock, value] : rates) {
    require_within(value, {0, 1});
    require_within(clock[0], {0, clock.variable()->size - 1});
    parts.push_back(holds(equal(value, values.try_emplace(clock, value).first->second)));
    if (clock[0].as_number()) continue;
    for (const Rate& rival : rates) {
      if (rival.clock == clock || rival.value == value || rival.clock.variable() != clock.variable()) continue;
      parts.push_back(holds(disjunction({equal(value, rival.value), negation(equal(clock[0], rival.clock[0]))})));
    }
  }
  return conjunction(parts);
}

Expr gives_rate(const Rates& rates, Cell clock, Integer value) {
  std::vector<Expr> ways;
  for (const Rate& each : rates) {
    if (each.clock.variable() != clock.variable) continue;
    ways.push_back(holds(conjunction({comparison(each.clock[0], Relation::equal, number(clock.index)),
                                      comparison(each.value, Relation::equal, number(value))})));
  }
  return disjunction(ways);
}

Expr evaluation_of(const Rates& rates) {
  return rates.empty() ? truth(true) : as_formula(choice(are_valid(rates), number(1), undefined()));
}

Rates rates_at(const Network& network, const LocationVector& vector) {
  Rates all;
  for (const ProcessId id : vector.ids())
    std::ranges::copy(network.location(id, vector[id]).rates, std::back_inserter(all));
  return all;
}

Footprint clocks_of(const Rates& rates) {
  Footprint clocks;
  for (const Rate& each : rates) clocks.add(each.clock);
  return clocks;
}

RateSetters::RateSetters(const std::vector<const Network*>& networks) {
  for (const Network* network : networks) {
    for (const ProcessId id : network->processes.ids()) {
      for (const Location& location : network->processes[id].locations) {
        if (location.rates.empty()) continue;
        const Footprint clocks = clocks_of(location.rates);
        for (const Cell each : clocks.cells()) setters_[each].insert(id);
      }
    }
  }
}

bool RateSetters::is_any_shared() const {
  return std::ranges::any_of(setters_, [](const auto& each) { return each.second.size() > 1; });
}

std::vector<Cell> RateSetters::set_by_others(const std::vector<ProcessId>& own, const Footprint& cells) const {
  const auto is_other = [&](ProcessId id) { return std::ranges::count(own, id) == 0; };
  std::vector<Cell> found = cells.cells();
  std::erase_if(
      found, [&](Cell each) { return !setters_.contains(each) || std::ranges::none_of(setters_.at(each), is_other); });
  return found;
}

std::vector<Cell> RateSetters::set_by_others(const std::vector<ProcessId>& own,
                                             const std::vector<Expr>& formulas) const {
  if (is_empty()) return {};
  Footprint read;
  for (const Expr each : formulas) read.add_read(each);
  return set_by_others(own, read);
}

}  // namespace tacert
