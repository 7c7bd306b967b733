#include "search/zone_formulas.hpp"

#include <array>

#include "interpreter/evaluator.hpp"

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
  Splitter(const Variables& variables, const Valuation& data) : variables_(variables), data_(data) {}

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
    return slot ? std::optional(*slot + 1) : std::nullopt;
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
    const Integer limit = as_bound(*value);
    const Relation relation = constraint->relation;
    const bool strict = relation == Relation::less || relation == Relation::greater;
    const auto bound = strict ? Bound::less : Bound::at_most;
    std::vector<Difference> sides;
    if (relation <= Relation::equal) sides.push_back({*row, *column, bound(limit)});
    if (relation >= Relation::equal) sides.push_back({*column, *row, bound(-limit)});
    Parts parts;
    for (const Difference side : sides) {
      if (all && !zone.meets(side)) {
        if (Zone outside = zone; outside.constrain(side.complement())) parts.no.push_back(std::move(outside));
      }
      if (!zone.constrain(side)) return parts;
    }
    parts.yes.push_back(std::move(zone));
    return parts;
  }

  const Variables& variables_;
  const Valuation& data_;
};

}  // namespace

std::vector<Zone> restricted(const Zone& zone, Expr formula, bool holding, const Variables& variables,
                             const Valuation& data) {
  Parts parts = Splitter(variables, data).split(zone, formula, !holding);
  if (holding) return std::move(parts.yes);
  append(parts.no, std::move(parts.neither));
  return std::move(parts.no);
}

Expr formula_of(const Zone& zone, const Variables& variables, const Valuation& data) {
  std::vector<Expr> parts;
  for (std::size_t slot = 0; slot < data.integers.size(); ++slot) {
    parts.push_back(comparison(cell(variables.integers()[slot]), Relation::equal, number(data.integers[slot])));
  }
  const auto clock = [&](std::size_t index) { return index == 0 ? number(0) : cell(variables.clocks()[index - 1]); };
  for (const auto [row, column, bound] : zone.constraints()) {
    parts.push_back(comparison(arithmetic(Op::subtract, clock(row), clock(column)),
                               bound.is_strict() ? Relation::less : Relation::less_equal, number(bound.value())));
  }
  return conjunction(parts);
}

Integer as_bound(const Rational& value) {
  if (abs(value) > (Integer{1} << 40U)) throw LimitError("a clock bound is too large for the search");
  return value.get_num().get_si();
}

}  // namespace tacert
