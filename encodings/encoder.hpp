#pragma once

#include "encodings/updates.hpp"

namespace tacert {

/// The free constants that all queries about one model share: a valuation ν and a delay δ. A query speaks of
/// one location, so locations appear in no term.
class Encoder {
 public:
  Encoder(z3::context& context, const Variables& variables, unsigned unrolling);

  z3::context& context() const { return now_.context(); }
  /// ν
  const SymbolicValuation& now() const { return now_; }
  /// δ
  const z3::expr& delay() const { return delay_; }
  /// ν + δ
  const SymbolicValuation& later() const { return later_; }
  /// ν[λ]
  const Effect& effect(Update update);

  /// δ ≥ 0, every clock ≥ 0, and every integer within its range: the premise of every query.
  z3::expr domain() const;
  /// ν = ν₀, where `variables` gives the initial values.
  z3::expr is_initial(const Variables& variables) const;

 private:
  const Variables& variables_;
  unsigned unrolling_;
  SymbolicValuation now_;
  z3::expr delay_;
  SymbolicValuation later_;
  std::unordered_map<Update, Effect, Hash> effects_;
};

}  // namespace tacert
