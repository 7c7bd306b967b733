#include <algorithm>

#include "support/region_game.hpp"
#include "support/small_automata.hpp"

namespace tacert::test {
namespace {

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
    const SmallState state{place, {0}, std::vector<int>(automaton.clocks)};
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

constexpr int hidden = -1;

std::vector<SmallState> after_action(const Small& automaton, const SmallState& state, int action) {
  std::vector<SmallState> reached;
  if (automaton.semantics == Semantics::strict && !is_inside(automaton, state)) return reached;
  for (const Small::Arrow& arrow : automaton.arrows) {
    if (arrow.from != state.place || (automaton.hides(arrow) ? hidden : arrow.action) != action ||
        !satisfies(state, arrow.guard) || arrow.needs.value_or(state.integers[0]) != state.integers[0]) {
      continue;
    }
    SmallState next{arrow.to, {state.integers[0] + arrow.adds}, state.clocks};
    for (const auto& [clock, value] : arrow.sets) next.clocks[clock] = value * ticks;
    if (next.integers[0] < 0 || next.integers[0] > Small::largest_value) continue;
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

RegionSide side_of(const Small& automaton) {
  return {starts_of(automaton), std::bind_front(after_delay, std::cref(automaton)),
          std::bind_front(after_action, std::cref(automaton)),
          [&](const SmallState& state) { return after_action(automaton, state, hidden); },
          [&](const SmallState& state) { return automaton.places[state.place].hidden; }};
}

}  // namespace

std::optional<bool> related_on_regions(const SmallPair& pair) {
  const auto looks_different = [&](const StatePair& states) {
    const auto& [ours, theirs] = states;
    return (pair.observes_integer && ours.integers != theirs.integers) ||
           (pair.observes_labels &&
            pair.source.places[ours.place].labelled != pair.target.places[theirs.place].labelled);
  };
  return are_related({{side_of(pair.source), side_of(pair.target)},
                      3,
                      Small::largest_constant,
                      has_difference(pair.source) || has_difference(pair.target),
                      looks_different,
                      pair.is_simulation});
}

}  // namespace tacert::test
