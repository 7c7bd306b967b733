#pragma once

// What a verifier evaluates in a state, cut loose from its locations, and where some of it is invalid. Whatever the
// ranges show to have a value is left out.

#include "encodings/updates.hpp"
#include "model/aborts.hpp"

namespace tacert {

/// Where its guard holds, an edge runs its update, and then the invariants that it enters are evaluated.
struct Firing {
  Expr guard;
  Update update;
  std::vector<Expr> entered{};

  bool operator==(const Firing&) const = default;
  std::size_t hash() const { return hash_of(guard, update, entered); }
};

struct Evaluations {
  /// Invariants and guards.
  std::vector<Expr> formulas{};
  std::vector<Firing> firings{};

  bool operator==(const Evaluations&) const = default;
  std::size_t hash() const { return hash_of(formulas, firings); }
};

/// Reads them off a model.
class EvaluationsOf {
 public:
  /// The invariant, and those of a product's processes.
  std::vector<Expr> invariants(const Location& location);
  Firing firing(const Process& process, EdgeId edge);
  bool may_abort(const Firing& firing) { return !firing.entered.empty() || may_abort_(firing.update); }

  /// The invariant, the rates and each guard of a location, with where it was written. `edges` are those that leave it.
  std::vector<std::pair<Expr, OriginId>> formulas(const Process& process, LocationId location,
                                                  std::span<const EdgeId> edges);
  /// Those, and the firings of the edges `taken`.
  Evaluations all(const Process& process, LocationId location, std::span<const EdgeId> edges,
                  std::span<const EdgeId> taken);

 private:
  MayAbort may_abort_;
};

/// One of the formulas has no value at ν.
z3::expr lacks_value(const std::vector<Expr>& formulas, const SymbolicValuation& valuation);

/// One of the formulas has no value at ν,  or for some firing:  ν ⊨ φ  ∧  (λ fails  ∨  what it enters has none at
/// ν[λ]).
z3::expr aborts(const Evaluations& evaluations, const SymbolicValuation& now, Unrolling unrolling);

}  // namespace tacert
