#pragma once

// Some of the symbolic states that a network reaches. A guessed lemma must hold in all of them.

#include <deque>

#include "search/predicates.hpp"
#include "search/zone_steps.hpp"

namespace tacert {

class Samples {
 public:
  /// The first states, and those of random runs, for about so much work. Without `movers` all processes move.
  Samples(ZoneSteps& steps, const std::vector<ProcessId>& movers, std::size_t work);

  /// More work would add none.
  bool is_final() const { return is_final_; }
  /// Whether some valuation of one of them satisfies the cube.
  bool has(const Cube& cube, const Predicates& predicates);

 private:
  /// A bit for each state.
  using Bits = std::vector<std::uint64_t>;

  struct Sample {
    Discrete discrete;
    Rows rows;
    Zone zone;
  };

  /// The states in which a literal can hold.
  const Bits& bits_of(const Literal& literal, Expr formula);
  bool allows(const Sample& sample, const std::vector<Expr>& formulas);

  SymbolicSteps& steps_;
  std::deque<Sample> samples_;
  std::unordered_map<Expr, Bits, Hash> bits_;
  bool is_final_ = false;
};

}  // namespace tacert
