#pragma once

#include "model/question.hpp"
#include "model/state.hpp"
#include "search/zone.hpp"

namespace tacert {

/// Those of the claim's variables that occur in the source, the target or the map.
Variables mentioned_variables(const Question& question);
/// Those of one side that occur in it, or are observed.
Variables mentioned_variables(const Question& question, Side side);

/// What the zones of one search range over, and the way between them and the model's formulas.
///
/// A zone takes the square of its clocks in memory and their cube in time. So a clock that nothing reads has no row,
/// and the clocks that the source never sets, which are always equal, share one. The integers have fixed values in a
/// zone: `data` holds them, by the slots of `variables()`.
class ZoneSpace {
 public:
  ZoneSpace(const Question& question, const std::vector<LocationId>& suspects);

  const Variables& variables() const { return variables_; }
  /// Without that of the constant 0.
  std::size_t rows() const { return clocks_of_row_.size(); }
  std::optional<std::size_t> row_of(std::size_t slot) const { return row_of_slot_[slot]; }
  /// The rows that a clock cell of a formula may stand for.
  std::vector<std::size_t> rows_of(Expr clock) const;

  /// Zones that together hold the valuations of `zone` at which `formula` holds, or at which it does not.
  std::vector<Zone> restricted(const Zone& zone, Expr formula, bool holding, const Valuation& data) const;
  /// False if the update fails throughout the zone.
  bool apply(Update update, Zone& zone, Valuation& data) const;
  /// The formula of one zone, and of the integers that `data` has.
  Expr formula_of(const Zone& zone, const Valuation& data) const;

 private:
  Variables variables_;
  std::vector<std::optional<std::size_t>> row_of_slot_;
  std::vector<std::vector<Cell>> clocks_of_row_;
};

}  // namespace tacert
