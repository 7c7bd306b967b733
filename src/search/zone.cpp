#include "search/zone.hpp"

#include <algorithm>

#include "model/budget.hpp"

namespace tacert {

bool Zone::constrain(Difference constraint) {
  const auto [row, column, bound] = constraint;
  if (bound + at(column, row) < Bound::at_most(0)) return false;
  if (meets(constraint)) return true;
  at(row, column) = bound;
  tighten_through(row);
  tighten_through(column);
  return true;
}

void Zone::tighten_through(std::size_t middle) {
  Budget::poll(bounds_.size() / 64);
  for (std::size_t row = 0; row < size_; ++row) {
    const Bound first = at(row, middle);
    if (first == Bound::none()) continue;
    for (std::size_t column = 0; column < size_; ++column) {
      at(row, column) = std::min(at(row, column), first + at(middle, column));
    }
  }
}

bool Zone::includes(const Zone& other) const {
  return std::equal(bounds_.begin(), bounds_.end(), other.bounds_.begin(), std::greater_equal<>());
}

void Zone::let_time_pass() {
  for (std::size_t row = 1; row < size_; ++row) at(row, 0) = Bound::none();
}

bool Zone::assign(std::size_t clock, std::size_t from, Integer offset) {
  if (!constrain({0, from, Bound::at_most(offset)})) return false;
  for (std::size_t other = 0; other < size_; ++other) {
    if (other == clock) continue;
    at(clock, other) = at(from, other) + Bound::at_most(offset);
    at(other, clock) = at(other, from) + Bound::at_most(-offset);
  }
  return true;
}

void Zone::extrapolate(const ClockBounds& limits) {
  const std::vector<Bound> floor(bounds_.data(), bounds_.data() + size_);
  const auto is_above = [&](std::size_t clock, Integer limit) { return clock != 0 && -floor[clock].value() > limit; };
  for (std::size_t row = 0; row < size_; ++row) {
    for (std::size_t column = 0; column < size_; ++column) {
      Bound& bound = at(row, column);
      if (row == column || bound == Bound::none()) continue;
      const Integer upper = limits.upper[column];
      if (row == 0) {
        if (is_above(column, upper)) bound = upper < 0 ? Bound::at_most(0) : Bound::less(-upper);
      } else if (bound.value() > limits.lower[row] || is_above(row, limits.lower[row]) || is_above(column, upper)) {
        bound = Bound::none();
      }
    }
  }
  for (std::size_t middle = 0; middle < size_; ++middle) tighten_through(middle);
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
  for (std::size_t row = 0; row < size_; ++row) {
    for (std::size_t column = 0; column < size_; ++column) {
      const Bound bound = rest.at(row, column);
      const bool trivial = row == column || bound == Bound::none() || (row == 0 && bound == Bound::at_most(0));
      if (!trivial) kept.push_back({row, column, bound});
    }
  }
  return kept;
}

}  // namespace tacert
