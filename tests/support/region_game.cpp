#include "support/region_game.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

namespace tacert::test {
namespace {

constexpr std::size_t most_regions = 4'000;

/// The same region: the fractions keep their order, and the whole parts their gaps up to the widest.
StatePair representative(StatePair pair, int widest_gap) {
  std::map<int, int> fractions{{0, 0}};
  std::map<int, int> wholes{{0, 0}};
  for (const SmallState& state : pair) {
    for (const int clock : state.clocks) fractions[clock % ticks] = wholes[clock / ticks] = 0;
  }
  for (auto each = std::next(fractions.begin()); each != fractions.end(); ++each)
    each->second = std::prev(each)->second + 2;
  for (auto each = std::next(wholes.begin()); each != wholes.end(); ++each)
    each->second = std::prev(each)->second + std::min(each->first - std::prev(each)->first, widest_gap);
  for (SmallState& state : pair) {
    for (int& clock : state.clocks) clock = wholes[clock / ticks] * ticks + fractions[clock % ticks];
  }
  return pair;
}

class RegionGame {
 public:
  explicit RegionGame(const RegionRules& rules) : rules_(rules) {}

  std::optional<bool> holds() {
    const Demands start = demands_of(rules_.sides[0].starts, rules_.sides[1].starts);
    for (std::size_t index = 0; index < pairs_.size(); ++index) {
      if (index == most_regions) return std::nullopt;
      demands_.push_back(demands_at(pairs_[index]));
    }
    related_.assign(pairs_.size(), true);
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t index = pairs_.size(); index-- > 0;) {
        if (!related_[index] || are_met(demands_[index])) continue;
        related_[index] = false;
        changed = true;
      }
    }
    return are_met(start);
  }

 private:
  /// For each step of either side, the pairs in which its answers end.
  using Demands = std::vector<std::vector<std::size_t>>;

  bool are_met(const Demands& demands) const {
    return std::all_of(demands.begin(), demands.end(), [&](const std::vector<std::size_t>& answers) {
      return std::any_of(answers.begin(), answers.end(), [&](std::size_t each) { return related_[each]; });
    });
  }

  /// Its value no longer matters.
  bool is_beyond(int clock) const { return !rules_.has_differences && clock > rules_.largest_constant * ticks; }

  std::size_t id_of(StatePair states) {
    for (SmallState& state : states) {
      for (int& clock : state.clocks) clock = is_beyond(clock) ? (rules_.largest_constant + 1) * ticks : clock;
    }
    // Clocks that are further apart stay apart for every guard, even after one of them is set to 1.
    const auto [entry, is_new] = ids_.try_emplace(representative(states, rules_.largest_constant + 2), pairs_.size());
    if (is_new) pairs_.push_back(entry->first);
    return entry->second;
  }

  Demands demands_of(const std::vector<SmallState>& ours, const std::vector<SmallState>& theirs) {
    Demands demands(ours.size() + theirs.size());
    for (std::size_t source = 0; source < ours.size(); ++source) {
      for (std::size_t target = 0; target < theirs.size(); ++target) {
        demands[source].push_back(id_of({ours[source], theirs[target]}));
        demands[ours.size() + target].push_back(demands[source].back());
      }
    }
    return demands;
  }

  /// Into the next region. Every other delay is made of such ones and of those within a region.
  int next_delay(const StatePair& states) const {
    int delay = ticks;
    for (const SmallState& state : states) {
      for (const int clock : state.clocks) {
        if (!is_beyond(clock)) delay = std::min(delay, clock % ticks == 0 ? 1 : ticks - clock % ticks);
      }
    }
    return delay;
  }

  Demands demands_at(const StatePair& states) {
    const auto& [ours, theirs] = states;
    if (rules_.looks_different(states)) return Demands(1);
    const auto& [source, target] = rules_.sides;
    std::vector<std::array<std::vector<SmallState>, 2>> steps;
    steps.reserve(static_cast<std::size_t>(rules_.actions) + 2);
    for (int action = 0; action < rules_.actions; ++action)
      steps.push_back({source.after_action(ours, action), target.after_action(theirs, action)});
    for (const int delay : {1, next_delay(states)})
      steps.push_back({source.after_delay(ours, delay), target.after_delay(theirs, delay)});
    if (std::ranges::any_of(steps, [](const auto& each) { return each[0].empty() != each[1].empty(); }))
      return Demands(1);
    Demands all;
    for (const auto& each : steps) std::ranges::move(demands_of(each[0], each[1]), std::back_inserter(all));
    return all;
  }

  const RegionRules& rules_;
  std::map<StatePair, std::size_t> ids_;
  std::deque<StatePair> pairs_;
  std::vector<Demands> demands_;
  std::vector<bool> related_;
};

}  // namespace

std::optional<bool> are_bisimilar(const RegionRules& rules) { return RegionGame(rules).holds(); }

}  // namespace tacert::test
