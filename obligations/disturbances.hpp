#pragma once

#include "encodings/steps.hpp"
#include "obligations/problem.hpp"

namespace tacert {

/// What a step of the source may do to the values while one process stands by: `move`, and then anything to `unknown`.
struct Disturbance {
  Move move{};
  std::vector<Cell> unknown{};

  bool operator==(const Disturbance&) const = default;
  std::size_t hash() const { return hash_of(move, unknown); }
};

/// On the cells `read`, each step from the scope that `process` sits out in `location` ends as one of these can.
std::vector<Disturbance> disturbances(const Problem& problem, ProcessId process, LocationId location,
                                      const Footprint& read, const ReachableInvariant* invariant);

}  // namespace tacert
