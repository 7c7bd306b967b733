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

  /// An invalid evaluation that the target certainly makes in its state, if the source can make none in its own.
  std::optional<Abort> new_abort(const State& of_source, const State& of_target) const;

  /// Empty unless the obligation really fails at the witness, within the claim's scope.
  std::optional<Counterexample> replay(const Witness& witness) const;

  /// Whether the side named accepts the word, and the other does not by any choice of edges. Against
  /// bisimilarity, a word has no delay of 0.
  bool confirms(const DistinguishingWord& word) const;

 private:
  std::vector<State> preimages(const State& state) const;
  bool is_in_scope(const Witness& witness) const;
  bool has_image(const Run& run) const;
  bool fails(Counterexample& found) const;
  bool initial_states_differ(Counterexample& found) const;

  const Question& question_;
  TransitionSystem source_;
  TransitionSystem target_;
};

}  // namespace tacert
