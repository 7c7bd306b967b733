#pragma once

// Stopwatches. In a delay, a clock stands still if a current location gives it the rate 0, and else runs. The rates of
// a state are *valid* if each is 0 or 1, and those of one clock agree. Otherwise their evaluation is invalid, and the
// state allows no delay.

#include <set>

#include "model/footprint.hpp"
#include "model/network.hpp"

namespace tacert {

/// These two formulas always have a value.
Expr are_valid(const Rates& rates);
Expr gives_rate(const Rates& rates, Cell clock, Integer value);
/// True, but without a value where the rates are not valid.
Expr evaluation_of(const Rates& rates);

/// Those of all the locations.
Rates rates_at(const Network& network, const LocationVector& vector);
/// The clocks that they may be about.
Footprint clocks_of(const Rates& rates);

/// Which processes may set the rate of each clock, in any of some networks.
class RateSetters {
 public:
  explicit RateSetters(const std::vector<const Network*>& networks);

  bool is_empty() const { return setters_.empty(); }
  /// Whether two processes may set that of one clock.
  bool is_any_shared() const;
  /// Those of `cells` whose rate a process outside `own` may set.
  std::vector<Cell> set_by_others(const std::vector<ProcessId>& own, const Footprint& cells) const;
  /// The same for the cells that these formulas read.
  std::vector<Cell> set_by_others(const std::vector<ProcessId>& own, const std::vector<Expr>& formulas) const;

 private:
  std::unordered_map<Cell, std::set<ProcessId>, Hash> setters_;
};

}  // namespace tacert
