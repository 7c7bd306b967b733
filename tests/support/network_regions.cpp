#include "support/network_regions.hpp"

#include <algorithm>

#include "interpreter/invalid_evaluations.hpp"
#include "interpreter/strategy.hpp"
#include "support/region_game.hpp"

namespace tacert::test {
namespace {

/// One side of a question. A place is a location vector, numbered when it is first met.
class SteppedSide {
 public:
  SteppedSide(const Question& question, Side side)
      : question_(question), side_(side), system_(question.network(side), question.semantics(side)) {}

  State state_of(const SmallState& small) const {
    State state{vectors_.at(small.place), {{}, {small.integers.begin(), small.integers.end()}}};
    for (const int each : small.clocks) state.valuation.clocks.emplace_back(Rational(each) / ticks);
    return state;
  }

  /// `labels` numbers those of both sides.
  RegionSide regions(std::vector<Events>& labels) {
    RegionSide side{small_states(system_.all_initial_states()),
                    [this](const SmallState& state, int delay) {
                      return small_states(system_.after({state_of(state)}, Rational(Rational(delay) / ticks)));
                    },
                    [this, &labels](const SmallState& state, int action) {
                      const auto index = static_cast<std::size_t>(action);
                      const Steps& steps = steps_from(state, labels);
                      return index < labels.size() && steps.contains(labels[index]) ? steps.at(labels[index])
                                                                                    : Reached();
                    }};
    if (question_.hiding) {
      side.after_hidden_step = [this, &labels](const SmallState& state) { return steps_from(state, labels).at({}); };
      side.is_unobserved = [this](const SmallState& state) {
        return !question_.is_observed(side_, vectors_[state.place]);
      };
    }
    if (question_.criterion.no_new_aborts)
      side.aborts = [this](const SmallState& state) { return abort_in(system_, state_of(state)).has_value(); };
    return side;
  }

 private:
  using Reached = std::vector<SmallState>;
  using Steps = std::map<Events, Reached>;

  Reached small_states(const std::vector<State>& states) {
    Reached all;
    for (const State& state : states) {
      const auto [entry, is_new] = places_.try_emplace(state.locations, vectors_.size());
      if (is_new) vectors_.push_back(state.locations);
      SmallState& small = all.emplace_back(SmallState{entry->second, {}, {}});
      for (const Integer each : state.valuation.integers) small.integers.push_back(static_cast<int>(each));
      for (const Rational& each : state.valuation.clocks)
        small.clocks.push_back(static_cast<int>(Rational(each * ticks).get_num().get_si()));
    }
    return all;
  }

  const Steps& steps_from(const SmallState& small, std::vector<Events>& labels) {
    const auto [entry, is_new] = steps_.try_emplace(small, Steps{{{}, {}}});
    if (!is_new) return entry->second;
    const State state = state_of(small);
    std::set<Events> actions;
    for (const ProcessId id : state.locations.ids())
      std::ranges::move(system_.actions(state, id), std::inserter(actions, actions.end()));
    for (const Events& action : actions) {
      const Events label = question_.label_of(side_, state.locations, action);
      if (!label.empty() && std::ranges::count(labels, label) == 0) labels.push_back(label);
      std::ranges::move(small_states(system_.after({state}, action)), std::back_inserter(entry->second[label]));
    }
    return entry->second;
  }

  const Question& question_;
  Side side_;
  TransitionSystem system_;
  std::map<LocationVector, std::size_t> places_;
  std::vector<LocationVector> vectors_;
  std::map<SmallState, Steps> steps_;
};

}  // namespace

std::optional<bool> holds_on_regions(const Question& question) {
  constexpr int most_labels = 64;
  SteppedSide source(question, Side::source);
  SteppedSide target(question, Side::target);
  std::vector<Events> labels;
  const auto looks_different = [&](const StatePair& small) {
    if (question.observed.is_empty()) return false;
    const BySide<State> states{source.state_of(small[0]), target.state_of(small[1])};
    return !question.look_alike({states.source.locations, states.target.locations}) ||
           !different_integers(question, states).empty();
  };
  const std::optional<bool> holds = are_related({{source.regions(labels), target.regions(labels)},
                                                 most_labels,
                                                 3,
                                                 false,
                                                 looks_different,
                                                 question.criterion.simulation});
  return labels.size() > most_labels ? std::nullopt : holds;
}

}  // namespace tacert::test
