#pragma once

#include <vector>

#include "model/expr.hpp"

namespace tacert {

/// `< c` or `≤ c`, packed so that a tighter bound is a smaller number.
class Bound {
 public:
  static Bound less(Integer value) { return Bound(2 * value); }
  static Bound at_most(Integer value) { return Bound(2 * value + 1); }
  static Bound none() { return Bound(std::numeric_limits<Integer>::max()); }

  Integer value() const { return packed_ >> 1; }
  bool is_strict() const { return (packed_ & 1) == 0; }
  /// The bound on y − x that holds exactly where this one on x − y does not.
  Bound complement() const { return Bound(1 - packed_); }

  Bound operator+(Bound other) const {
    if (*this == none() || other == none()) return none();
    return Bound(packed_ + other.packed_ - ((packed_ | other.packed_) & 1));
  }
  auto operator<=>(const Bound&) const = default;

 private:
  explicit Bound(Integer packed) : packed_(packed) {}
  Integer packed_;
};

/// `x_row − x_column ~ bound`. x₀ is the constant 0, and `ZoneSpace` says which clocks the others are.
struct Difference {
  std::size_t row;
  std::size_t column;
  Bound bound;

  Difference complement() const { return {column, row, bound.complement()}; }
  bool operator==(const Difference&) const = default;
};

/// For each x_k, the largest constant that matters as a lower and as an upper bound; −1 if none does.
struct ClockBounds {
  std::vector<Integer> lower;
  std::vector<Integer> upper;
};

/// A set of clock valuations as a difference bound matrix. It is never empty, and every bound is tight.
class Zone {
 public:
  /// All clocks at 0.
  explicit Zone(std::size_t clocks) : size_(clocks + 1), bounds_(size_ * size_, Bound::at_most(0)) {}

  /// False if nothing would be left; the zone is then unchanged.
  bool constrain(Difference constraint);
  bool meets(Difference constraint) const { return at(constraint.row, constraint.column) <= constraint.bound; }
  bool includes(const Zone& other) const;
  void let_time_pass();
  /// x_clock = x_from + offset. False if that is negative everywhere.
  bool assign(std::size_t clock, std::size_t from, Integer offset);
  /// Extra⁺ LU of Behrmann, Bouyer, Larsen and Pelánek: adds valuations that those of the zone simulate.
  void extrapolate(const ClockBounds& limits);

  /// Constraints that describe the zone, without most of those that follow from the others.
  std::vector<Difference> constraints() const;
  std::size_t bytes() const { return bounds_.size() * sizeof(Bound); }

 private:
  Bound at(std::size_t row, std::size_t column) const { return bounds_[row * size_ + column]; }
  Bound& at(std::size_t row, std::size_t column) { return bounds_[row * size_ + column]; }
  void tighten_through(std::size_t middle);

  std::size_t size_;
  std::vector<Bound> bounds_;
};

}  // namespace tacert
