#pragma once

#include <unordered_set>

#include "model/automaton.hpp"

// The cells of the state that a formula or an update can touch. A computed index counts for all that its range allows,
// and one that reads a local for the whole array.

namespace tacert {

class Footprint {
 public:
  /// The cells that it may denote, without what its index reads.
  void add(Expr cell);
  void add_read(Expr expr);
  void add_written(Update update);
  /// Those read or written.
  void add_used(Update update);
  /// All that its locations and edges use.
  void add_used(const Process& process);

  bool contains(Cell cell) const { return known_.contains(cell); }
  bool intersects(const Footprint& other) const;
  /// Each once, in the order in which they were met.
  const std::vector<Cell>& cells() const { return cells_; }

 private:
  std::vector<Cell> cells_;
  std::unordered_set<Cell, Hash> known_;
};

}  // namespace tacert
