#pragma once

#include "writers/uppaal/written_names.hpp"

namespace tacert::uppaal {

/// The comments that `FormerActions` reads.
std::string action_comments(const NetworkView& network, const std::vector<Wire>& wires, const WrittenNames& names);

}  // namespace tacert::uppaal
