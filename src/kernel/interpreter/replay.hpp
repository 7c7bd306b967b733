#pragma once

#include "interpreter/transition_system.hpp"

namespace tacert {

/// Both sides of a claim on concrete states: the judge of every refutation.
class Replayer {
 public:
  explicit Replayer(const Question& question);

  const TransitionSystem& system(Side side) const { return side == Side::source ? source_ : target_; }

  const Question& question() const { return question_; }

  /// The first case of the process's map that holds, or null.
  const MapCase* case_of(const State& state, ProcessId process) const;
  /// f(state), if it is defined.
  std::optional<State> image(const State& state) const;

  /// A step with `label` that one side has, from a state or its image, and that the other does not match.
  std::optional<Mismatch> mismatch(const State& state, const State& counterpart, const Label& label) const;

  /// The steps from `state` of which `label` is seen.
  std::vector<Step> steps_seen_as(Side side, const State& state, const Events& label) const;
  /// `states`, and all that hidden steps lead to from them. Throws `LimitError` if those are too many.
  std::vector<State> after_hidden_steps(Side side, std::vector<State> states) const;
  /// All the states in which an answer can end. Empty if a hidden step might fall within a delay.
  std::optional<std::vector<State>> answers(const BySide<State>& states, const Challenge& challenge) const;

  /// An invalid evaluation that the criterion's `aborting` side certainly makes, if the other can make none.
  std::optional<Abort> new_abort(const State& of_source, const State& of_target) const;

  /// Empty unless the obligation really fails at the witness, within the claim's scope.
  std::optional<Counterexample> replay(const Witness& witness) const;

  /// Whether the side named accepts the word, and the other does not by any choice of edges. Against
  /// bisimilarity, a word has no delay of 0, and says nothing if steps are hidden.
  bool confirms(const DistinguishingWord& word) const;

 private:
  std::vector<State> preimages(const State& state) const;
  bool may_hide_a_step(Side side, const State& state) const;
  bool is_in_scope(const Witness& witness) const;
  bool has_image(const Run& run) const;
  bool fails(Counterexample& found) const;
  bool initial_states_differ(Counterexample& found) const;

  const Question& question_;
  TransitionSystem source_;
  TransitionSystem target_;
};

}  // namespace tacert
