#pragma once

// The labels of a model as its UPPAAL file has them; for a product, those of its processes in a row. Each is empty if
// there is no such label.

#include "matching/claim.hpp"

namespace tacert {

/// The guard or the invariant, and the update.
std::string condition_in(const Header& model, OriginId origin);
std::string update_in(const Header& model, OriginId origin);

/// These are also empty if a conversion has changed the label.
std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location);
std::string written_guard(const Claim& claim, Side side, ProcessEdge edge);
std::string written_update(const Claim& claim, Side side, ProcessEdge edge);

}  // namespace tacert
