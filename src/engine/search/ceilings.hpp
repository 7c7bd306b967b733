#pragma once

// What a search may forget about the clocks, so that it ends: for each location the active clocks, and the largest
// constants that each may yet be compared with as a lower and as an upper bound (Behrmann, Bouyer, Larsen and Pelánek).
// Those of a state are the largest over its processes.

#include "model/network.hpp"
#include "search/zone.hpp"

namespace tacert {

/// A formula that is looked at in a location, beside the network's own guards and invariants.
struct Observation {
  ProcessId process;
  LocationId location;
  Expr formula;
  /// Otherwise its clocks are active there, but its constants do not count.
  bool counts = true;
};

struct Ceiling {
  /// Its slot plus 1.
  std::size_t clock;
  /// −1 where no constant matters.
  Integer lower = -1;
  Integer upper = -1;
};

class Ceilings {
 public:
  /// A higher `precision` keeps more, for when a lower one has led to a path that no run follows.
  Ceilings(const Network& network, const Variables& variables, const std::vector<Observation>& observations,
           unsigned precision = 0);

  /// Of the clocks that may be read from there before the process sets them, in order.
  const std::vector<Ceiling>& at(ProcessId process, LocationId location) const { return ceilings_[process][location]; }
  /// Those that are tested. Extrapolation is unsound with them, unless a zone is first split along each.
  const Constraints& differences() const { return differences_; }

 private:
  enum class Use : std::uint8_t { enables, observed, read };

  const std::vector<Ceiling>& ceilings_of(Expr formula, Use use);
  const std::vector<Ceiling>& copied_by(Update update);
  std::vector<std::size_t> clocks_of(Expr cell) const;
  void keep_difference(Expr constraint);
  void propagate(const Process& process, Table<LocationId, std::vector<Ceiling>>& ceilings) const;
  void make_uniform(unsigned precision);

  const Variables& variables_;
  Table<ProcessId, Table<LocationId, std::vector<Ceiling>>> ceilings_;
  Constraints differences_;
  std::unordered_map<std::pair<Expr, Use>, std::vector<Ceiling>, Hash> of_formulas_;
  std::unordered_map<Update, std::vector<Ceiling>, Hash> of_updates_;
  /// The largest amount that an assignment gives or adds to a clock, and whether one copies a clock.
  Integer largest_offset_ = 0;
  bool copies_clocks_ = false;
};

/// Sorts them, and keeps for each clock the largest.
void merge_ceilings(std::vector<Ceiling>& ceilings);

}  // namespace tacert
