#pragma once

#include <set>
#include <variant>

#include "interpreter/counterexample.hpp"

namespace tacert {

/// The paper's TS(TA), or TS′(TA), or the strict reading, on concrete states. It steps a network as it stands, and
/// shares no code with the product.
class TransitionSystem {
 public:
  /// The initial states, and the ways in which one sync can be taken, that it will list.
  static constexpr std::size_t most_choices = 10'000;

  TransitionSystem(const Network& network, Semantics semantics);

  const Network& network() const { return network_; }
  bool has_priorities() const { return has_priorities_; }
  std::span<const EdgeId> edges_from(ProcessId process, LocationId location) const {
    return outgoing_[process][location];
  }

  /// Whether `state` has a location of each process, clocks that are not negative and integers in range.
  bool is_state(const State& state) const;
  bool satisfies_invariant(const State& state) const;
  bool is_initial(const State& state) const;
  /// Of a network with over `most_choices`, only the first ones.
  std::vector<State> initial_states() const;
  /// Throws `LimitError` for such a network.
  std::vector<State> all_initial_states() const;
  /// Throws `LimitError` if there are too many ways to try.
  Attempts attempt(const State& state, const Label& label) const;
  /// The actions that `process` takes part in and that the guards allow, each at least once.
  std::vector<Events> actions(const State& state, ProcessId process) const;

  /// The edges of some step from `state` whose priority is above `floor`; none if there is no such step.
  std::vector<ProcessEdge> step_above(const State& state, Priority floor) const;
  /// The slots of the clocks that stand still in `state`, or else what is wrong with its rates.
  std::variant<std::set<std::size_t>, Obstacle> stopped_clocks(const State& state) const;
  std::optional<Obstacle> urgency(const State& state) const;

  const std::vector<const Sync*>& syncs_with(ProcessId process, ActionId action) const;
  /// The edges with the participant's action whose guards hold. `refused` hears of the others.
  std::vector<ProcessEdge> enabled(const State& state, const Sync::Participant& participant,
                                   std::vector<Obstacle>* refused = nullptr) const;
  /// Every state that `label` can lead to from one of `states`, each once.
  std::vector<State> after(const std::vector<State>& states, const Label& label) const;
  /// Whether some run from an initial state carries `word`. Throws `LimitError` if there are too many of those.
  bool accepts(const Word& word) const;
  bool has_step(const State& state, const Step& step) const;
  /// Whether `run` starts in an initial state and each of its steps is one.
  bool has_run(const Run& run) const;

 private:
  using Participants = std::vector<Sync::Participant>;

  std::vector<std::vector<LocationId>> starts() const;
  std::optional<Obstacle> rule_against(const State& state, const Participants& taking, const Participants& out) const;
  void wait(const State& state, const Rational& delay, Attempts& attempts) const;
  void act(const State& state, const Events& action, Attempts& attempts) const;
  void block(const State& state, Attempts& attempts) const;
  void synchronise(const State& state, const Events& action, const Participants& all, Attempts& attempts) const;
  void take(const State& state, const Events& action, const std::vector<ProcessEdge>& edges, Attempts& attempts) const;
  std::optional<Expr> false_conjunct(Expr formula, const Valuation& valuation) const;
  std::optional<Obstacle> false_invariant(const State& state, Obstacle::Kind kind) const;

  const Network& network_;
  Semantics semantics_;
  bool has_priorities_;
  Table<ProcessId, Outgoing> outgoing_;
  std::unordered_map<std::pair<ProcessId, ActionId>, std::vector<const Sync*>, Hash> syncs_;
  std::vector<const Sync*> urgent_syncs_;
};

}  // namespace tacert
