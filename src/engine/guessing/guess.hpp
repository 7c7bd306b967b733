#pragma once

#include <functional>

#include "matching/pairing.hpp"

namespace tacert {

/// All that a guess may look at, beside the order of declaration. It sees no guard and no update, so it cannot pick
/// the names that would make a proof succeed.
struct Clues {
  std::string spelling;
  /// Partners have the same.
  std::string type{};
  /// Partners with the same are preferred.
  std::string place{};
  /// It can do without a partner, so it gets one only by a clear likeness of spelling.
  bool is_optional = false;
  /// It is only declared, and gets no partner.
  bool is_unused = false;
};

using CluesOf = std::function<Clues(Side, std::size_t)>;

/// Pairs what is left over, as far as the clues allow.
void guess_pairs(Pairing& pairing, const CluesOf& clues_of);

}  // namespace tacert
