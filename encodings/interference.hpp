#pragma once

#include "model/variable.hpp"

namespace tacert {

/// The cells that other processes may write in the same step as an update: before it runs, and after.
struct Interference {
  std::vector<Cell> before{};
  std::vector<Cell> after{};

  bool operator==(const Interference&) const = default;
  std::size_t hash() const { return hash_of(before, after); }
};

}  // namespace tacert
