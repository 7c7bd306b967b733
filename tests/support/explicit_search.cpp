#include "support/explicit_search.hpp"

namespace tacert::test {

bool differ_on_grid(const Replayer& sides, const std::function<void(const State&, const std::set<Label>&)>& visit) {
  std::set<std::vector<Integer>> seen;
  std::vector<State> pending;
  const auto enter = [&](State state) {
    std::vector<Integer> key = state.valuation.integers;
    for (const LocationId each : state.locations) key.push_back(each.index);
    for (Rational& clock : state.valuation.clocks) {
      clock = std::min(clock, Rational(7, 3));
      key.push_back(Rational(3 * clock).get_num().get_si());
    }
    if (seen.insert(key).second) pending.push_back(std::move(state));
  };
  const std::vector<State> starts = sides.system(Side::source).initial_states();
  if (starts != sides.system(Side::target).initial_states()) return true;
  for (const State& start : starts) enter(start);
  while (!pending.empty()) {
    const State state = std::move(pending.back());
    pending.pop_back();
    std::set<Label> labels{Rational(0), Rational(1, 3)};
    for (const Side side : both_sides) {
      for (const ProcessId id : state.locations.ids()) {
        for (Events& each : sides.system(side).actions(state, id)) labels.emplace(std::move(each));
      }
    }
    for (const Label& label : labels) {
      if (sides.mismatch(state, state, label)) return true;
      for (Step& step : sides.system(Side::source).attempt(state, label).steps) enter(std::move(step.reached));
    }
    visit(state, labels);
  }
  return false;
}

}  // namespace tacert::test
