#pragma once

#include "model/question.hpp"
#include "terms/automata.hpp"

namespace tacert {

/// Sends each location of `source` to its namesake in `target`, if there is one.
StateMap namesake_map(const Process& source, const Process& target);
NetworkMap namesake_map(const Network& source, const Network& target);

/// `map`, which leads into `from`, made to lead to the locations of the same names in `to`.
StateMap redirected(StateMap map, const Process& from, const Process& to);

/// `first`, then `second`. The conditions of `second` must cover each of its locations.
StateMap composed(const StateMap& first, const StateMap& second);

}  // namespace tacert
