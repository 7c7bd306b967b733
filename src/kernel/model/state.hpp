#pragma once

#include <gmpxx.h>

#include <variant>

#include "model/network.hpp"

namespace tacert {

using Rational = mpq_class;

/// The paper's ν, with the integers. Both lists follow the slots of the model's `Variables`.
struct Valuation {
  std::vector<Rational> clocks;
  std::vector<Integer> integers;

  /// ν₀
  static Valuation initial(const Variables& variables) {
    return {std::vector<Rational>(variables.clocks().size()), variables.initial_integers()};
  }
  bool operator==(const Valuation&) const = default;
};

struct State {
  LocationVector locations;
  Valuation valuation;

  bool operator==(const State&) const = default;
};

/// The paper's α: a delay or an action.
using Label = std::variant<Rational, Events>;
using Word = std::vector<Label>;

/// For bisimilarity it is no step.
inline bool is_zero_delay(const Label& label) { return label == Label(Rational(0)); }

struct Step {
  Label label;
  /// Those that an action takes, in the order in which their updates run.
  std::vector<ProcessEdge> edges;
  State reached;
};

struct Run {
  State start;
  std::vector<Step> steps;

  const State& last() const { return steps.empty() ? start : steps.back().reached; }
};

}  // namespace tacert
