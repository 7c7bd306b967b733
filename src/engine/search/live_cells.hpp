#pragma once

// A cell is *live* in a location if the process may read it from there before it writes it. In a network, a cell that
// is live for no process has no effect.

#include "model/footprint.hpp"

namespace tacert {

class LiveCells {
 public:
  explicit LiveCells(const Process& process);

  /// All that the process reads or writes.
  const Footprint& used() const { return used_; }
  /// In the order of `used`.
  std::vector<Cell> at(LocationId location) const;

 private:
  using Bits = std::vector<std::uint64_t>;

  Bits bits_of(const Footprint& cells) const;
  const Bits& read_by(Expr formula);
  void step_back(Update update, Bits& live);

  Footprint used_;
  std::unordered_map<Cell, std::size_t, Hash> positions_;
  std::unordered_map<Expr, Bits, Hash> reads_;
  /// Empty for a process so large that all cells count as live.
  Table<LocationId, Bits> live_;
};

}  // namespace tacert
