// The part of `ZoneSpace` that reads formulas and updates on zones, and writes a zone as a formula.

#include <array>

#include "interpreter/evaluator.hpp"
#include "search/zone_space.hpp"

namespace tacert {
namespace {

/// The parts of a zone on which a formula is true, is false, and has no value.
struct Parts {
  std::vector<Zone> yes;
  std::vector<Zone> no;
  std::vector<Zone> neither;
};

void append(std::vector<Zone>& zones, std::vector<Zone> more) {
  std::move(more.begin(), more.end(), std::back_inserter(zones));
}

class Splitter {
 public:
  Splitter(const ZoneSpace& space, const Valuation& data) : space_(space), variables_(space.variables()), data_(data) {}

  /// Without `all`, only `yes` is wanted, which saves copying zones.
  Parts split(Zone zone, Expr formula, bool all) const {
    if (!formula->reads_clocks) return whole(std::move(zone), decide(variables_, data_, formula));
    if (formula->op == Op::comparison) return compare(std::move(zone), formula, all);
    if (formula->op == Op::conjunction) {
      Parts parts = whole(std::move(zone), true);
      for (const Expr operand : formula->operands) {
        for (Zone& each : std::exchange(parts.yes, {})) {
          Parts more = split(std::move(each), operand, all);
          append(parts.yes, std::move(more.yes));
          append(parts.no, std::move(more.no));
          append(parts.neither, std::move(more.neither));
        }
      }
      return parts;
    }
    Parts parts = split(std::move(zone), formula[0], true);
    if (formula->op == Op::negation) {
      std::swap(parts.yes, parts.no);
    } else {
      append(parts.no, std::exchange(parts.neither, {}));
    }
    return parts;
  }

 private:
  static Parts whole(Zone zone, std::optional<bool> value) {
    Parts parts;
    if (value) {
      (*value ? parts.yes : parts.no).push_back(std::move(zone));
    } else {
      parts.neither.push_back(std::move(zone));
    }
    return parts;
  }

  std::optional<std::size_t> index_of(std::optional<Expr> clock) const {
    if (!clock) return 0;
    const auto slot = slot_of(variables_, data_, *clock);
    return slot ? space_.row_of(*slot) : std::nullopt;
  }

  Parts compare(Zone zone, Expr constraint, bool all) const {
    if (constraint->relation == Relation::not_equal) {
      Parts parts = compare(std::move(zone), negation(constraint), true);
      std::swap(parts.yes, parts.no);
      return parts;
    }
    const bool difference = constraint[0]->op == Op::subtract;
    const auto row = index_of(difference ? constraint[0][0] : constraint[0]);
    const auto column = index_of(difference ? std::optional(constraint[0][1]) : std::nullopt);
    const auto value = evaluate(variables_, data_, constraint[1]);
    if (!row || !column || !value) return whole(std::move(zone), std::nullopt);
    Parts parts;
    for (const Difference side : differences(*row, *column, constraint->relation, as_bound(*value))) {
      if (all && !zone.intersects(side)) {
        if (Zone outside = zone; outside.constrain(side.complement())) parts.no.push_back(std::move(outside));
      }
      if (!zone.constrain(side)) return parts;
    }
    parts.yes.push_back(std::move(zone));
    return parts;
  }

  const ZoneSpace& space_;
  const Variables& variables_;
  const Valuation& data_;
};

}  // namespace

std::vector<Zone> ZoneSpace::restricted(const Zone& zone, Expr formula, bool holding, const Valuation& data) const {
  Parts parts = Splitter(*this, data).split(zone, formula, !holding);
  if (holding) return std::move(parts.yes);
  append(parts.no, std::move(parts.neither));
  return std::move(parts.no);
}

bool ZoneSpace::apply(Update update, Zone& zone, Valuation& data) const {
  return execute(variables_, data, update, [&](const ClockAssignment& each) {
    const std::size_t from = each.from ? row_of(*each.from).value_or(0) : 0;
    const Integer offset = as_bound(each.offset);
    const auto row = row_of(each.clock);
    return row ? zone.assign(*row, from, offset) : zone.constrain({0, from, Bound::at_most(offset)});
  });
}

Expr ZoneSpace::formula_of(const Zone& zone, const Valuation& data) const {
  std::vector<Expr> parts;
  for (std::size_t slot = 0; slot < data.integers.size(); ++slot) {
    parts.push_back(comparison(cell(variables_.integers()[slot]), Relation::equal, number(data.integers[slot])));
  }
  for (const std::vector<Cell>& equal : clocks_of_row_) {
    for (std::size_t index = 1; index < equal.size(); ++index) {
      parts.push_back(comparison(cell(equal[index]), Relation::equal, cell(equal[0])));
    }
  }
  const auto clock = [&](std::size_t row) { return row == 0 ? number(0) : cell(clocks_of_row_[row - 1][0]); };
  for (const Difference each : zone.constraints()) parts.push_back(each.formula(clock(each.row), clock(each.column)));
  return conjunction(parts);
}

}  // namespace tacert
