#pragma once

#include "loading/map_file.hpp"

namespace tacert {

/// What pairs the names that are not the same on both sides.
struct Naming {
  const MapFile* map = nullptr;
  bool guess = false;
  /// For bisimilarity, what is to be observed: integers, and the word `labels`.
  std::vector<std::string> observe{};
  /// The states that the claim is about. On all of them, an integer has every value of its range.
  Scope scope = Scope::reachable;
};

}  // namespace tacert
