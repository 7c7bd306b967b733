#pragma once

#include "model/bisimulation.hpp"
#include "search/bisimilarity/losses.hpp"

namespace tacert {

/// What a closed graph has beside its losses, as far as the starts lead there.
Bisimulation relation_of(const JointGraph& graph, const Losses& losses);

}  // namespace tacert
