#include "search/zone.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// x₀ stays 0.
Shift shift_of(std::size_t clock, std::span<const Shift> values) { return clock == 0 ? Shift() : values[clock - 1]; }

}  // namespace

Expr Difference::formula(Expr plus, Expr minus) const {
  return comparison(arithmetic(Op::subtract, plus, minus), bound.is_strict() ? Relation::less : Relation::less_equal,
                    number(bound.value()));
}

Constraints with_room(Constraints constraints, const Stopped& stopped) {
  const auto runs = [&](std::size_t row) { return row != 0 && !std::ranges::binary_search(stopped, row); };
  for (Difference& each : constraints) {
    if (runs(each.row) && !runs(each.column)) each.bound = Bound::less(each.bound.value());
  }
  return constraints;
}

/// Extrapolation may add valuations that can wait, so time passes again after it.
std::vector<Zone> extrapolated_future(const Zone& zone, const std::optional<Constraints>& waits, const Stopped& stopped,
                                      const ClockBounds& limits) {
  std::vector<Zone> parts{zone};
  if (std::optional<Zone> later = waits ? zone.future_within(*waits, stopped) : std::nullopt)
    add_uncovered(parts, *later);
  std::vector<Zone> all;
  for (Zone& part : parts) {
    part.extrapolate(limits);
    if (std::optional<Zone> later = waits ? part.future_within(*waits, stopped) : std::nullopt)
      all.push_back(std::move(*later));
    all.push_back(std::move(part));
  }
  return all;
}

bool add_uncovered(std::vector<Zone>& zones, const Zone& zone) {
  Budget::poll(zones.size());
  if (std::ranges::any_of(zones, [&](const Zone& each) { return each.includes(zone); })) return false;
  std::erase_if(zones, [&](const Zone& each) { return zone.includes(each); });
  zones.push_back(zone);
  return true;
}

Zone Zone::anywhere(std::size_t clocks) {
  Zone zone(clocks);
  std::ranges::fill(std::span(zone.bounds_).subspan(zone.size_), Bound::none());
  for (std::size_t row = 1; row <= clocks; ++row) zone.at(row, row) = Bound::at_most(0);
  return zone;
}

bool Zone::constrain(std::span<const Difference> constraints) {
  return std::ranges::all_of(constraints, [&](Difference each) { return constrain(each); });
}

bool Zone::intersect(const Zone& other) {
  return other.all_bounds([&](Difference each) { return constrain(each); });
}

bool Zone::lead_into(const Zone& end, std::span<const Shift> values) {
  return end.all_bounds([&](Difference each) {
    const Shift plus = shift_of(each.row, values);
    const Shift minus = shift_of(each.column, values);
    return constrain({plus.from, minus.from, each.bound + Bound::at_most(minus.offset - plus.offset)});
  });
}

std::vector<Zone> Zone::without(std::span<const Difference> constraints) const {
  std::vector<Zone> parts;
  if (std::ranges::all_of(constraints, [&](Difference each) { return satisfies(each); })) return parts;
  if (Zone common = *this; !common.constrain(constraints)) return {*this};
  Zone rest = *this;
  for (const Difference each : constraints) {
    if (rest.satisfies(each)) continue;
    parts.emplace_back(rest).constrain(each.complement());
    rest.constrain(each);
  }
  return parts;
}

void Zone::join(const Zone& other) {
  for (std::size_t index = 0; index < bounds_.size(); ++index)
    bounds_[index] = std::max(bounds_[index], other.bounds_[index]);
}

std::optional<Zone> Zone::future_within(std::span<const Difference> invariant, const Stopped& stopped) const {
  Zone later = *this;
  if (!later.constrain(invariant)) return std::nullopt;
  later.let_time_pass(stopped);
  later.constrain(invariant);
  return later;
}

Zone Zone::past(const Stopped& stopped) const {
  Zone earlier = *this;
  const auto runs = [&](std::size_t row) { return !std::ranges::binary_search(stopped, row); };
  for (std::size_t column = 1; column < size_; ++column) {
    if (!runs(column)) continue;
    Bound floor = Bound::at_most(0);
    for (std::size_t row = 1; row < size_; ++row) floor = runs(row) ? std::min(floor, at(row, column)) : floor;
    earlier.at(0, column) = floor;
    for (const std::size_t row : stopped) earlier.at(row, column) = Bound::none();
  }
  for (std::size_t middle = 0; !stopped.empty() && middle < size_; ++middle) earlier.tighten_through(middle);
  return earlier;
}

Zone Zone::after(std::span<const Shift> values) const {
  Zone end(values.size());
  for (std::size_t row = 0; row < end.size_; ++row) {
    for (std::size_t column = 0; column < end.size_; ++column) {
      end.at(row, column) = at(shift_of(row, values).from, shift_of(column, values).from) +
                            Bound::at_most(shift_of(row, values).offset - shift_of(column, values).offset);
    }
  }
  return end;
}

Zone Zone::with_free_clocks(std::size_t count) const {
  Zone wider = anywhere(size_ - 1 + count);
  for (std::size_t row = 0; row < size_; ++row) {
    for (std::size_t column = 0; column < wider.size_; ++column)
      wider.at(row, column) = at(row, column < size_ ? column : 0);
  }
  return wider;
}

bool Zone::constrain(Difference constraint) {
  const auto [row, column, bound] = constraint;
  if (bound + at(column, row) < Bound::at_most(0)) return false;
  if (satisfies(constraint)) return true;
  // The zone stays non-empty, so no bound into `row` or out of `column` changes on the way.
  Budget::poll(bounds_.size() / 64);
  for (std::size_t from = 0; from < size_; ++from) {
    const Bound first = at(from, row) + bound;
    if (first >= at(from, column)) continue;
    for (std::size_t to = 0; to < size_; ++to) at(from, to) = std::min(at(from, to), first + at(column, to));
  }
  return true;
}

void Zone::tighten_through(std::size_t middle) {
  Budget::poll(bounds_.size() / 64);
  for (std::size_t row = 0; row < size_; ++row) {
    const Bound first = at(row, middle);
    if (first == Bound::none()) continue;
    for (std::size_t column = 0; column < size_; ++column)
      at(row, column) = std::min(at(row, column), first + at(middle, column));
  }
}

bool Zone::includes(const Zone& other) const {
  return std::equal(bounds_.begin(), bounds_.end(), other.bounds_.begin(), std::greater_equal<>());
}

void Zone::let_time_pass(const Stopped& stopped) {
  for (std::size_t row = 1; row < size_; ++row) {
    if (std::ranges::binary_search(stopped, row)) continue;
    at(row, 0) = Bound::none();
    for (const std::size_t column : stopped) at(row, column) = Bound::none();
  }
}

void Zone::extrapolate(const ClockBounds& limits) {
  const auto is_above = [&](std::size_t clock, Integer limit) { return clock != 0 && -at(0, clock).value() > limit; };
  bool is_changed = false;
  // The lower bounds, in row 0, decide about the others and so go last.
  for (std::size_t row = size_; row-- > 0;) {
    const bool is_row_above = is_above(row, limits.lower[row]);
    for (std::size_t column = 0; column < size_; ++column) {
      Bound& bound = at(row, column);
      if (row == column || bound == Bound::none()) continue;
      const Bound before = bound;
      const Integer upper = limits.upper[column];
      if (row == 0) {
        if (is_above(column, upper)) bound = upper < 0 ? Bound::at_most(0) : Bound::less(-upper);
      } else if (is_row_above || bound.value() > limits.lower[row] || is_above(column, upper)) {
        bound = Bound::none();
      }
      is_changed |= bound != before;
    }
  }
  for (std::size_t middle = 0; is_changed && middle < size_; ++middle) tighten_through(middle);
}

std::vector<Difference> Zone::constraints() const {
  // Bounds go one at a time, each by way of two that are still there, so the set stays the same.
  Zone rest = *this;
  for (std::size_t row = size_; row-- > 0;) {
    Budget::poll(bounds_.size() / 64);
    for (std::size_t column = size_; column-- > 0;) {
      for (std::size_t middle = 0; middle < size_ && row != column; ++middle) {
        if (middle == row || middle == column) continue;
        if (rest.at(row, middle) + rest.at(middle, column) <= at(row, column)) rest.at(row, column) = Bound::none();
      }
    }
  }
  std::vector<Difference> kept;
  rest.all_bounds([&](Difference each) {
    if (each.row != 0 || each.bound != Bound::at_most(0)) kept.push_back(each);
    return true;
  });
  return kept;
}

}  // namespace tacert
