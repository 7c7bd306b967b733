#pragma once

#include "encodings/interference.hpp"
#include "encodings/stopwatches.hpp"
#include "encodings/updates.hpp"

namespace tacert {

/// An encoder keeps the terms that it has built. Each update copies them, and Z3 gets slower with each that is alive.
constexpr std::size_t queries_per_encoder = 256;

/// What all queries about one model share: a valuation ν and a delay δ. A query speaks of one location, so locations
/// appear in no term. Nor does a variable on which it does not depend, so its cost does not follow their number.
class Encoder {
 public:
  Encoder(const SymbolicValuation& now, const Variables& variables, Unrolling unrolling);
  /// With a free ν.
  Encoder(z3::context& context, const Variables& variables, Unrolling unrolling)
      : Encoder(SymbolicValuation(context), variables, unrolling) {}

  z3::context& context() const { return now_.context(); }
  const Variables& variables() const { return variables_; }
  Unrolling unrolling() const { return unrolling_; }
  /// ν
  const SymbolicValuation& now() const { return now_; }
  /// δ
  const z3::expr& delay() const { return delay_; }
  /// ν + δ
  const SymbolicValuation& later(const Stopwatches& stopwatches = {});
  /// ν[λ]; or ν[before := any][λ][after := any], with the same "any" for every λ.
  const Effect& effect(Update update, const Interference& others = {});

  /// `formula`, with the premise of every query: δ ≥ 0, and each value of ν in it is a clock's or within its
  /// integer's range. The other variables can have any value of theirs, and have one.
  z3::expr in_domain(const z3::expr& formula) const;
  /// ν = ν₀ ∧ formula, likewise for the values of ν in it. `variables` gives the initial values.
  static z3::expr at_start(const Variables& variables, const z3::expr& formula);

 private:
  const Variables& variables_;
  Unrolling unrolling_;
  SymbolicValuation now_;
  z3::expr delay_;
  std::unordered_map<Stopwatches, SymbolicValuation, Hash> later_;
  std::unordered_map<std::pair<Update, Interference>, Effect, Hash> effects_;
};

}  // namespace tacert
