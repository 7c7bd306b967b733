#pragma once

// A guess at what corresponds to what in two networks, from their names and their text. It only steers the searches.

#include "matching/claim.hpp"
#include "search/live_cells.hpp"

namespace tacert {

using TwoLocations = std::pair<LocationId, LocationId>;

/// A process and its partner as they move together.
struct PairedProcess {
  struct PairedEdge {
    BySide<EdgeId> edges;
    /// Positions in `pairs`.
    LocationId from;
    LocationId to;
  };

  /// The starts come first.
  Table<LocationId, TwoLocations> pairs;
  std::vector<PairedEdge> edges;
  /// For each location of the source, that of the target with its name.
  Table<LocationId, std::optional<LocationId>> namesakes;
};

struct Partners {
  explicit Partners(const Claim& claim);

  /// The processes that use a cell of one side, in order.
  const std::vector<ProcessId>& users(Side side, Cell cell) const;

  /// Both are clocks, or both integers.
  std::vector<BySide<Variable>> variables;
  /// Those of them that are declared alike, and that paired edges write alike.
  std::vector<BySide<Variable>> equal;
  Table<ProcessId, PairedProcess> processes;
  BySide<Table<ProcessId, LiveCells>> live;
  BySide<Table<ProcessId, Footprint>> written;

 private:
  BySide<std::unordered_map<Cell, std::vector<ProcessId>, Hash>> users_;
};

}  // namespace tacert
