#include <algorithm>
#include <deque>
#include <map>

#include "support/small_automata.hpp"

namespace tacert::test {
namespace {

// Time is counted in ticks. A representative has even fractions, so one tick leads into the next open region.
constexpr int ticks = 16;
/// Clocks that are further apart stay apart for every guard, even after one of them is set to 1.
constexpr int widest_gap = Small::largest_constant + 2;

constexpr std::size_t most_regions = 4'000;

struct SmallState {
  std::size_t place = 0;
  int integer = 0;
  std::vector<int> clocks;

  auto operator<=>(const SmallState&) const = default;
};
using StatePair = std::array<SmallState, 2>;

bool satisfies(const SmallState& state, const std::vector<Small::Atom>& atoms) {
  return std::all_of(atoms.begin(), atoms.end(), [&](const Small::Atom& atom) {
    const int gap = state.clocks[atom.clock] - (atom.minus ? state.clocks[*atom.minus] : 0) - atom.bound * ticks;
    if (gap == 0) return atom.relation != Relation::less && atom.relation != Relation::greater;
    return gap < 0 ? atom.relation < Relation::equal : atom.relation > Relation::equal;
  });
}

bool is_inside(const Small& automaton, const SmallState& state) {
  return satisfies(state, automaton.places[state.place].invariant);
}

std::vector<SmallState> starts_of(const Small& automaton) {
  std::vector<SmallState> starts;
  for (std::size_t place = 0; place < automaton.places.size(); ++place) {
    const SmallState state{place, 0, std::vector<int>(automaton.clocks)};
    if (automaton.places[place].initial && (automaton.semantics != Semantics::strict || is_inside(automaton, state)))
      starts.push_back(state);
  }
  return starts;
}

std::vector<SmallState> after_delay(const Small& automaton, const SmallState& state, int delay) {
  SmallState later = state;
  for (int& clock : later.clocks) clock += delay;
  const bool waits =
      !automaton.places[state.place].urgent && is_inside(automaton, state) && is_inside(automaton, later);
  return waits ? std::vector{later} : std::vector<SmallState>();
}

std::vector<SmallState> after_action(const Small& automaton, const SmallState& state, int action) {
  std::vector<SmallState> reached;
  if (automaton.semantics == Semantics::strict && !is_inside(automaton, state)) return reached;
  for (const Small::Arrow& arrow : automaton.arrows) {
    if (arrow.from != state.place || arrow.action != action || !satisfies(state, arrow.guard) ||
        arrow.needs.value_or(state.integer) != state.integer) {
      continue;
    }
    SmallState next{arrow.to, state.integer + arrow.adds, state.clocks};
    for (const auto& [clock, value] : arrow.sets) next.clocks[clock] = value * ticks;
    if (next.integer < 0 || next.integer > Small::largest_value) continue;
    if (automaton.semantics == Semantics::permissive || is_inside(automaton, next)) reached.push_back(next);
  }
  return reached;
}

bool has_difference(const Small& automaton) {
  const auto in = [](const std::vector<Small::Atom>& atoms) {
    return std::ranges::any_of(atoms, [](const Small::Atom& each) { return each.minus.has_value(); });
  };
  return std::ranges::any_of(automaton.places, in, &Small::Place::invariant) ||
         std::ranges::any_of(automaton.arrows, in, &Small::Arrow::guard);
}

/// The same region: the fractions keep their order, and the whole parts their gaps up to the widest.
StatePair representative(StatePair pair) {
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
  explicit RegionGame(const SmallPair& pair)
      : pair_(pair), has_differences_(has_difference(pair.source) || has_difference(pair.target)) {}

  std::optional<bool> holds() {
    const Demands start = demands_of(starts_of(pair_.source), starts_of(pair_.target));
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
  bool is_beyond(int clock) const { return !has_differences_ && clock > Small::largest_constant * ticks; }

  std::size_t id_of(StatePair states) {
    for (SmallState& state : states) {
      for (int& clock : state.clocks) clock = is_beyond(clock) ? (Small::largest_constant + 1) * ticks : clock;
    }
    const auto [entry, is_new] = ids_.try_emplace(representative(states), pairs_.size());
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
    if ((pair_.observes_integer && ours.integer != theirs.integer) ||
        (pair_.observes_labels &&
         pair_.source.places[ours.place].labelled != pair_.target.places[theirs.place].labelled)) {
      return Demands(1);
    }
    std::vector<std::array<std::vector<SmallState>, 2>> steps;
    for (const int action : {0, 1, 2})
      steps.push_back({after_action(pair_.source, ours, action), after_action(pair_.target, theirs, action)});
    for (const int delay : {1, next_delay(states)})
      steps.push_back({after_delay(pair_.source, ours, delay), after_delay(pair_.target, theirs, delay)});
    if (std::ranges::any_of(steps, [](const auto& each) { return each[0].empty() != each[1].empty(); }))
      return Demands(1);
    Demands all;
    for (const auto& each : steps) std::ranges::move(demands_of(each[0], each[1]), std::back_inserter(all));
    return all;
  }

  const SmallPair& pair_;
  bool has_differences_;
  std::map<StatePair, std::size_t> ids_;
  std::deque<StatePair> pairs_;
  std::vector<Demands> demands_;
  std::vector<bool> related_;
};

}  // namespace

std::optional<bool> bisimilar_on_regions(const SmallPair& pair) { return RegionGame(pair).holds(); }

}  // namespace tacert::test
