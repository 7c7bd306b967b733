#pragma once

#include "encodings/maps.hpp"
#include "obligations/query.hpp"

namespace tacert {

/// A union of sets of valuations, or all valuations. Two are equal if they are the same list.
class StateSet {
 public:
  StateSet() = default;
  explicit StateSet(const std::vector<Expr>& formulas);

  /// Null for all valuations.
  const std::vector<Expr>* formulas() const { return formulas_; }
  bool operator==(const StateSet&) const = default;
  std::size_t hash() const { return std::hash<const void*>{}(formulas_); }

 private:
  const std::vector<Expr>* formulas_ = nullptr;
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
