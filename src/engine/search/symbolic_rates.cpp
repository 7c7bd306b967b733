// The part of the symbolic steps that says which clocks a delay moves.

#include <algorithm>

#include "model/rates.hpp"
#include "search/symbolic_steps.hpp"

namespace tacert {

const SymbolicSteps::CompiledRates& SymbolicSteps::rates_in(const Discrete& state) {
  Rates rates;
  for (const ProcessId id : network_.processes.ids())
    std::ranges::copy(network_.location(id, location_in(state, id)).rates, std::back_inserter(rates));
  spend(2 * network_.processes.size() + 8 * rates.size());
  if (const auto known = rates_.find(rates); known != rates_.end()) return known->second;
  CompiledRates made{programs_.compiled(are_valid(rates))};
  const Footprint clocks = clocks_of(rates);
  for (const Cell each : clocks.cells())
    made.stops.emplace_back(variables_.slot(each) + 1, programs_.compiled(gives_rate(rates, each, 0)));
  std::ranges::sort(made.stops, {}, [](const auto& each) { return each.first; });
  spend(operations_per_work * rates.size());
  return rates_.emplace(std::move(rates), std::move(made)).first->second;
}

bool SymbolicSteps::has_valid_rates(const Discrete& state) {
  Constraints none;
  return !has_rates_ || programs_.require(rates_in(state).are_valid, integers(state), none);
}

Stopped SymbolicSteps::stopped(const Discrete& state) {
  Stopped clocks;
  if (!has_rates_) return clocks;
  Constraints none;
  for (const auto& [clock, stops] : rates_in(state).stops) {
    if (programs_.require(stops, integers(state), none)) clocks.push_back(clock);
  }
  return clocks;
}

}  // namespace tacert
