#pragma once

#include "encodings/maps.hpp"
#include "obligations/query.hpp"

namespace tacert {

/// A union of sets of valuations, or all valuations. The list must outlive it.
class StateSet {
 public:
  StateSet() = default;
  explicit StateSet(const std::vector<Expr>& formulas) : formulas_(&formulas), hash_(hash_of(formulas)) {}

  const std::vector<Expr>& formulas() const;
  bool operator==(const StateSet& other) const {
    return formulas_ == other.formulas_ || formulas() == other.formulas();
  }
  std::size_t hash() const { return hash_; }

 private:
  const std::vector<Expr>* formulas_ = nullptr;
  std::size_t hash_ = hash_of(formulas());
};

/// A claim, prepared for the obligations to read. The claim must outlive it and its queries.
struct Problem {
  /// Throws `std::invalid_argument` for a claim that breaks a premise of the encodings.
  Problem(const Claim& checked, const Budget& allowed);

  const Claim& claim;
  const Budget& budget;
  Pieces pieces;
  Outgoing source_edges;
  Outgoing target_edges;
};

/// The source states at `location` over which a query ranges: all, or those of an invariant assumed there.
StateSet scope_at(LocationId location, const ReachableInvariant* invariant);

class SymbolicValuation;
z3::expr is_in(const StateSet& states, const SymbolicValuation& valuation);

}  // namespace tacert
