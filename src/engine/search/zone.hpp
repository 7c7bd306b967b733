#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/state.hpp"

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
  std::size_t hash() const { return static_cast<std::size_t>(packed_); }

 private:
  explicit Bound(Integer packed) : packed_(packed) {}
  Integer packed_;
};

/// `x_row − x_column ~ bound`. x₀ is the constant 0, and each search says which clocks the others are.
struct Difference {
  std::size_t row;
  std::size_t column;
  Bound bound;

  Difference complement() const { return {column, row, bound.complement()}; }
  /// Given the terms for x_row and x_column.
  Expr formula(Expr plus, Expr minus) const;
  bool operator==(const Difference&) const = default;
  std::size_t hash() const { return hash_of(row, column, bound); }
};

/// A conjunction.
using Constraints = std::vector<Difference>;

/// The clocks, or the rows, that stand still in a delay; in order.
using Stopped = std::vector<std::size_t>;

/// Those of the valuations from which some time can pass without leaving the constraints.
Constraints with_room(Constraints constraints, const Stopped& stopped);

/// The value `x_from + offset`.
struct Shift {
  std::size_t from = 0;
  Integer offset = 0;

  bool operator==(const Shift&) const = default;
  std::size_t hash() const { return hash_of(from, offset); }
};

/// The row of a clock that gets `value`, in a zone whose rows get `values` and of which some are `stopped`. It is a new
/// one, unless it `may_share` one that has its value and its rate.
inline std::size_t row_for(Shift value, bool stops, bool may_share, std::vector<Shift>& values, Stopped& stopped) {
  for (std::size_t row = 1; may_share && row <= values.size(); ++row) {
    if (values[row - 1] == value && std::ranges::binary_search(stopped, row) == stops) return row;
  }
  values.push_back(value);
  if (stops) stopped.push_back(values.size());
  return values.size();
}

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
  static Zone anywhere(std::size_t clocks);

  /// False if nothing would be left; the zone is then unchanged.
  bool constrain(Difference constraint);
  /// These three give false likewise, and the zone is then of no more use.
  bool constrain(std::span<const Difference> constraints);
  bool intersect(const Zone& other);
  /// Keeps the valuations that `values` take into `end`.
  bool lead_into(const Zone& end, std::span<const Shift> values);
  /// Whether all its valuations do.
  bool satisfies(Difference constraint) const { return at(constraint.row, constraint.column) <= constraint.bound; }
  bool intersects(Zone other) const { return other.intersect(*this); }
  bool includes(const Zone& other) const;
  bool operator==(const Zone&) const = default;
  std::size_t hash() const { return hash_of(bounds_); }
  /// Whether `test` is true of each bound that it has.
  template <class Test>
  bool all_bounds(const Test& test) const {
    for (std::size_t row = 0; row < size_; ++row) {
      for (std::size_t column = 0; column < size_; ++column) {
        if (row != column && at(row, column) != Bound::none() && !test(Difference{row, column, at(row, column)}))
          return false;
      }
    }
    return true;
  }

  /// Disjoint zones for the valuations that fail one of the constraints.
  std::vector<Zone> without(std::span<const Difference> constraints) const;
  /// Becomes the smallest zone that includes both.
  void join(const Zone& other);
  /// Where delays end that satisfy `invariant` all along, if there are any. If a row is `stopped`, that need not be a
  /// zone, and these three give one around it.
  std::optional<Zone> future_within(std::span<const Difference> invariant, const Stopped& stopped) const;
  /// The valuations from which a delay leads into it.
  Zone past(const Stopped& stopped) const;
  void let_time_pass(const Stopped& stopped);
  /// With a clock for each of `values`, none of which may be negative.
  Zone after(std::span<const Shift> values) const;
  /// With so many more clocks, which can have any value.
  Zone with_free_clocks(std::size_t count) const;
  /// Extra⁺ LU of Behrmann, Bouyer, Larsen and Pelánek: adds valuations that those of the zone simulate.
  void extrapolate(const ClockBounds& limits);

  /// Constraints that describe the zone, without most of those that follow from the others.
  std::vector<Difference> constraints() const;
  std::size_t bytes() const { return bounds_.size() * sizeof(Bound); }
  /// About the microseconds of a step on it.
  std::size_t cost() const { return 1 + bounds_.size() / 256; }

 private:
  Bound at(std::size_t row, std::size_t column) const { return bounds_[row * size_ + column]; }
  Bound& at(std::size_t row, std::size_t column) { return bounds_[row * size_ + column]; }
  void tighten_through(std::size_t middle);

  std::size_t size_;
  std::vector<Bound> bounds_;
};

/// Extrapolated zones that cover `zone` and all delays from it, and are closed under those. `waits` is where time can
/// pass, if anywhere.
std::vector<Zone> extrapolated_future(const Zone& zone, const std::optional<Constraints>& waits, const Stopped& stopped,
                                      const ClockBounds& limits);

/// Adds `zone` in the place of those that it includes, unless one includes it. False then.
bool add_uncovered(std::vector<Zone>& zones, const Zone& zone);

}  // namespace tacert
