#pragma once

// Sums of weights on locations that no step changes, as in a Petri net. One can say that a token is in just one place.

#include <map>

#include "model/location_variables.hpp"

namespace tacert {

/// The weights of the current locations add up to 0.
class PlaceInvariant {
 public:
  explicit PlaceInvariant(std::map<ProcessId, Table<LocationId, Integer>> weights);

  Expr formula(const LocationVariables& places) const;
  /// False if the sum cannot be 0 while these processes are there.
  bool allows(const std::vector<std::pair<ProcessId, LocationId>>& some) const;

 private:
  std::map<ProcessId, Table<LocationId, Integer>> weights_;
  Interval sums_{0, 0};
};

/// A basis of them, whatever the guards.
std::vector<PlaceInvariant> place_invariants(const Network& network);

}  // namespace tacert
