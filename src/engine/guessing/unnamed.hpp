#pragma once

#include "matching/pairing.hpp"
#include "matching/party.hpp"

namespace tacert {

/// Pairs the locations that UPPAAL's XML leaves unnamed, whose ids change when a file is saved. It goes by their place
/// in the graph, and where that does not tell, by their place in the drawing.
void pair_unnamed(Pairing& locations, const BySide<Party>& parties, BySide<ProcessId> processes);

}  // namespace tacert
