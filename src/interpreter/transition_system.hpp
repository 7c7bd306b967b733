#pragma once

#include "model/outcome.hpp"

namespace tacert {

/// The paper's TS(TA), or TS′(TA), or the strict reading, on concrete states.
class TransitionSystem {
 public:
  /// The steps with one label from one state, and why each further candidate is none.
  struct Attempts {
    std::vector<Step> steps;
    std::vector<Obstacle> obstacles;
  };

  TransitionSystem(const Automaton& automaton, Semantics semantics)
      : automaton_(automaton), semantics_(semantics), outgoing_(automaton) {}

  const Automaton& automaton() const { return automaton_; }
  std::span<const EdgeId> edges_from(LocationId location) const { return outgoing_[location]; }

  /// Whether `state` has a location of the automaton, clocks that are not negative and integers in range.
  bool is_state(const State& state) const;
  bool meets_invariant(const State& state) const;
  std::vector<State> initial_states() const;
  Attempts attempt(const State& state, const Label& label) const;

  /// Every state that `label` can lead to from one of `states`, each once.
  std::vector<State> after(const std::vector<State>& states, const Label& label) const;
  /// Whether some run from an initial state carries `word`.
  bool accepts(const Word& word) const;
  /// Whether `run` starts in an initial state and each of its steps is one.
  bool has_run(const Run& run) const;

 private:
  using Attempt = std::variant<State, Obstacle>;

  Attempt wait(const State& state, const Rational& delay) const;
  Attempt take(const State& state, EdgeId id) const;
  std::optional<Expr> false_conjunct(Expr formula, const Valuation& valuation) const;
  std::optional<Expr> false_invariant(const State& state) const;

  const Automaton& automaton_;
  Semantics semantics_;
  Outgoing outgoing_;
};

}  // namespace tacert
