#pragma once

#include <optional>

#include "model/network.hpp"

namespace tacert {

struct MapCase {
  Expr when;
  /// Empty where f is undefined.
  std::optional<LocationId> image;
  /// For messages: the location that was meant, if the target has none of that name.
  std::string missing{};
};

/// The paper's f, by source location. It keeps the valuation, and takes the location from the first case that
/// holds. Where none does, it is undefined.
using StateMap = Table<LocationId, std::vector<MapCase>>;

/// The f of two networks takes each process to its counterpart by a map of its own. It is defined where all of them
/// are.
using NetworkMap = Table<ProcessId, StateMap>;

/// Sends each location of `source` to its namesake in `target`, if there is one.
StateMap namesake_map(const Process& source, const Process& target);
NetworkMap namesake_map(const Network& source, const Network& target);

/// `map`, which leads into `from`, made to lead to the locations of the same names in `to`.
StateMap redirected(StateMap map, const Process& from, const Process& to);

/// `first`, then `second`. The conditions of `second` must cover each of its locations.
StateMap composed(const StateMap& first, const StateMap& second);

}  // namespace tacert
