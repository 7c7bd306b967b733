#pragma once

#include "certificates/originals.hpp"

namespace tacert::certificate {

/// Writes the models, the user's own files, and whichever there is of the map, the preconditions, the invariant, the
/// relation and the strategy. Gives the names of the files.
std::vector<std::string> write_claim(const std::filesystem::path& folder, const Claim& claim, const Outcome& outcome,
                                     const Originals& originals);

}  // namespace tacert::certificate
