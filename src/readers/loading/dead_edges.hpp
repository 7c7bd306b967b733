#pragma once

#include "model/network.hpp"

namespace tacert {

/// A few warnings on the edges that can never fire, since each sync of their event has a strong participant with no
/// edge for its own event.
std::vector<std::string> warnings_on_dead_edges(const Network& network);

}  // namespace tacert
