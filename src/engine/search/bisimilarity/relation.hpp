#pragma once

#include "model/evidence.hpp"
#include "search/bisimilarity/attractor.hpp"

namespace tacert {

/// What a closed graph has beside its losses, as far as the starts lead there.
Bisimulation relation_of(const JointGraph& graph, const Attractor& attractor);

}  // namespace tacert
