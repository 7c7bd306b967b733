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

using States = std::vector<SmallState>;

/// Where a step of one side ends, and where the other side's answers do.
struct Answered {
  std::size_t side;
  SmallState reached;
  States answers;
};

StatePair paired(std::size_t side, const SmallState& ours, const SmallState& theirs) {
  return side == 0 ? StatePair{ours, theirs} : StatePair{theirs, ours};
}

States with_hidden_steps(const RegionSide& side, States states) {
  for (std::size_t next = 0; side.after_hidden_step && next < states.size(); ++next) {
    for (const SmallState& each : side.after_hidden_step(states[next])) {
      if (std::ranges::count(states, each) == 0) states.push_back(each);
    }
  }
  return states;
}

bool is_observed(const RegionSide& side, const SmallState& state) {
  return !side.is_unobserved || !side.is_unobserved(state);
}

class RegionGame {
 public:
  explicit RegionGame(const RegionRules& rules) : rules_(rules) {}

  std::optional<bool> holds() {
    std::vector<Answered> starts;
    for (std::size_t side = 0; side < challengers(); ++side) {
      for (const SmallState& each : rules_.sides.at(side).starts)
        starts.push_back({side, each, rules_.sides.at(1 - side).starts});
    }
    const Demands start = demands_of(starts);
    for (std::size_t index = 0; index < pairs_.size(); ++index) {
      if (index == most_regions) return std::nullopt;
      std::vector<Answered> steps;
      for (std::size_t side = 0; side < challengers(); ++side) add_steps(side, pairs_[index], steps);
      demands_.push_back(demands_of(steps));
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

  Demands demands_of(const std::vector<Answered>& steps) {
    if (std::ranges::any_of(steps, [](const Answered& each) { return each.answers.empty(); })) return Demands(1);
    Demands demands;
    for (const auto& [side, reached, answers] : steps) {
      demands.emplace_back();
      for (const SmallState& each : answers) demands.back().push_back(id_of(paired(side, reached, each)));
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

  void add_steps(std::size_t side, const StatePair& states, std::vector<Answered>& steps) const {
    const SmallState& state = states.at(side);
    const RegionSide& ours = rules_.sides.at(side);
    const RegionSide& theirs = rules_.sides.at(1 - side);
    const States before = with_hidden_steps(theirs, {states.at(1 - side)});
    const auto add = [&](auto after, int label) {
      const States reached = (ours.*after)(state, label);
      if (reached.empty()) return;
      States answers;
      for (const SmallState& each : before)
        std::ranges::move((theirs.*after)(each, label), std::back_inserter(answers));
      for (const SmallState& each : reached) steps.push_back({side, each, with_hidden_steps(theirs, answers)});
    };
    for (int action = 0; action < rules_.actions; ++action) add(&RegionSide::after_action, action);
    for (const int delay : {1, next_delay(states)}) add(&RegionSide::after_delay, delay);
    for (const SmallState& each : ours.after_hidden_step ? ours.after_hidden_step(state) : States())
      steps.push_back({side, each, before});
    if (is_observed(ours, state)) {
      steps.push_back({side, state, before});
      std::erase_if(steps.back().answers, [&](const SmallState& each) {
        return !is_observed(theirs, each) || rules_.looks_different(paired(side, state, each));
      });
    }
    const std::size_t aborting = rules_.is_simulation ? 0 : 1;
    if (side == aborting && ours.aborts && ours.aborts(state) && std::ranges::none_of(before, theirs.aborts))
      steps.push_back({side, state, {}});
  }

  std::size_t challengers() const { return rules_.is_simulation ? 1 : 2; }

  const RegionRules& rules_;
  std::map<StatePair, std::size_t> ids_;
  std::deque<StatePair> pairs_;
  std::vector<Demands> demands_;
  std::vector<bool> related_;
};

}  // namespace

std::optional<bool> are_related(const RegionRules& rules) { return RegionGame(rules).holds(); }

}  // namespace tacert::test
