#pragma once

// A step often fails because of a value that an earlier step has left different. That step is the mistake.

#include "interpreter/replay.hpp"
#include "matching/claim.hpp"

namespace tacert {

struct Blame {
  /// Which value differs, and since when.
  std::string sentence;
  /// The edge of each side, with its `file:line`.
  std::vector<std::string> edges;
};

/// For the last round of a `branch` of the strategy. Empty unless what stands in the way there reads such a value.
std::optional<Blame> blame_in(const Claim& claim, const Replayer& sides, const Strategy& strategy,
                              const std::vector<std::size_t>& branch);

}  // namespace tacert
