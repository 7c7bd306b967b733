#include "search/samples.hpp"

#include <algorithm>
#include <bit>

#include "search/explorations.hpp"

namespace tacert {
namespace {

/// Of each kind.
constexpr std::size_t most_samples = 4'000;
constexpr std::size_t word_bits = 64;

}  // namespace

Samples::Samples(ZoneSteps& steps, const std::vector<ProcessId>& movers, std::size_t work) : steps_(steps.steps()) {
  Circle circle(steps, movers, true);
  ZoneGraph graph(steps, {std::ref(circle)});
  graph.explore(work / 2, [&](const SymbolicState&, const auto&) { return graph.size() < most_samples; });
  const auto keep = [&](const SymbolicState& state) {
    samples_.push_back({state.discrete, state.rows, state.zone});
    return true;
  };
  graph.for_each_state(keep);
  is_final_ = graph.is_closed();
  if (is_final_) return;
  const std::size_t most = samples_.size() + most_samples;
  RandomRuns(steps).explore(
      work / 2, [&](const SymbolicState& state, const auto&) { return keep(state) && samples_.size() < most; },
      &circle);
  is_final_ = samples_.size() >= 2 * most_samples;
}

bool Samples::allows(const Sample& sample, const std::vector<Expr>& formulas) {
  Constraints constraints;
  Programs& programs = steps_.programs();
  steps_.spend(16);
  const auto may_hold = [&](Expr each) {
    return programs.require(programs.compiled(each), steps_.integers(sample.discrete), constraints);
  };
  if (!std::ranges::all_of(formulas, may_hold)) return false;
  if (constraints.empty()) return true;
  if (const Difference own = sample.rows.of(constraints[0]); constraints.size() == 1)
    return own.row == Rows::none || own.column == Rows::none || !sample.zone.satisfies(own.complement());
  // An inactive clock can have any value, which more rows stand for.
  std::vector<std::size_t> inactive;
  const std::size_t width = sample.rows.rows.empty() ? 0 : std::ranges::max(sample.rows.rows);
  for (Difference& each : constraints) {
    for (std::size_t* clock : {&each.row, &each.column}) {
      const std::size_t row = sample.rows.of(*clock);
      if (row == Rows::none && std::ranges::count(inactive, *clock) == 0) inactive.push_back(*clock);
      *clock = row != Rows::none
                   ? row
                   : width + 1 + static_cast<std::size_t>(std::ranges::find(inactive, *clock) - inactive.begin());
    }
  }
  steps_.spend(sample.zone.bytes() / 4);
  return sample.zone.with_free_clocks(inactive.size()).constrain(constraints);
}

const Samples::Bits& Samples::bits_of(const Literal& literal, Expr formula) {
  const auto [entry, is_new] = bits_.try_emplace(formula);
  Bits& bits = entry->second;
  if (!is_new) return bits;
  bits.resize((samples_.size() + word_bits - 1) / word_bits);
  const std::vector<Expr> alone{formula};
  for (std::size_t index = 0; index < samples_.size(); ++index) {
    Budget::poll();
    const Sample& sample = samples_[index];
    if (literal.kind == Literal::Kind::location ? location_in(sample.discrete, literal.process).index == literal.index
                                                : allows(sample, alone))
      bits[index / word_bits] |= std::uint64_t{1} << (index % word_bits);
  }
  return bits;
}

bool Samples::has(const Cube& cube, const Predicates& predicates) {
  if (cube.empty()) return !samples_.empty();
  std::vector<const Bits*> all;
  std::vector<Expr> on_clocks;
  for (const Literal& each : cube) {
    const Expr formula = predicates.formula(each);
    all.push_back(&bits_of(each, formula));
    if (formula->reads_clocks) on_clocks.push_back(formula);
  }
  steps_.spend(32 * cube.size() + all[0]->size());
  for (std::size_t word = 0; word < all[0]->size(); ++word) {
    std::uint64_t left = UINT64_MAX;
    for (auto each = all.rbegin(); each != all.rend() && left != 0; ++each) left &= (**each)[word];
    for (; left != 0; left &= left - 1) {
      Budget::poll();
      const auto index = word * word_bits + static_cast<std::size_t>(std::countr_zero(left));
      if (on_clocks.size() < 2 || allows(samples_[index], on_clocks)) return true;
    }
  }
  return false;
}

}  // namespace tacert
