#pragma once

#include <functional>

#include "model/budget.hpp"
#include "model/question.hpp"

// Decides whether a flat source reaches a state at which a query fails. Nothing here is trusted: the caller has
// Z3 and the interpreter check each path, and Z3 the invariant.

namespace tacert {

/// The states in which the first edges of a path can end.
struct Waypoint {
  std::size_t edges;
  /// By the slots of `mentioned_variables`.
  std::vector<Integer> integers;
  /// A union of formulas.
  std::vector<Expr> clocks;
};

/// Edges of the source, one after the other, from an initial location.
struct Path {
  LocationId start;
  std::vector<EdgeId> edges;
  /// In order. A solver needs quadratic time for the delays along a path, so these cut a long one into stretches.
  std::vector<Waypoint> waypoints{};
};

struct SearchTask {
  const Question& question;
  const Budget& budget;
  /// The source locations at which a query fails.
  std::vector<LocationId> suspects;
  /// See `Abstraction`.
  unsigned precision = 0;
  std::size_t max_zones = 0;
  /// Whether a query fails at some state of a suspect location that satisfies the formula.
  std::function<bool(LocationId, Expr)> may_fail;
  /// Offers a path to such states. True if a run follows it to a failure, which ends the search.
  std::function<bool(const Path&)> accept;
};

/// Empty if a path was accepted; else the states seen, which are closed under steps. May throw `LimitError`.
using Search = std::function<std::optional<ProcessInvariant>(const SearchTask&)>;

/// Breadth first over zones, so the first path offered has the fewest edges.
std::optional<ProcessInvariant> search_zones(const SearchTask& task);

}  // namespace tacert
