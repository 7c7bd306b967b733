#pragma once

#include <utility>

#include "model/vocabulary.hpp"

namespace tacert {

/// One of something for the source, and one for the target.
template <class Value>
struct BySide {
  Value source;
  Value target;

  Value& operator[](Side side) { return side == Side::source ? source : target; }
  constexpr const Value& operator[](Side side) const { return side == Side::source ? source : target; }
  bool operator==(const BySide&) const = default;
};

/// `own` for `side`, and `theirs` for the other.
template <class Value>
BySide<Value> with_other(Side side, Value own, Value theirs) {
  if (side == Side::target) std::swap(own, theirs);
  return {std::move(own), std::move(theirs)};
}

inline constexpr std::array<Side, 2> both_sides{Side::source, Side::target};

}  // namespace tacert
