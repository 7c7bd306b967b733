#pragma once

#include "matching/given_names.hpp"
#include "matching/party.hpp"

namespace tacert {

/// If the other side looks like the product of this one, the processes that its names are made of. It must be one
/// process, but for idle ones that this side lacks, with a name that only the product has and that the map does not
/// explain.
std::optional<std::vector<ProcessId>> flattened_processes(const BySide<Party>& parties, Side side,
                                                          const GivenNames& given);

}  // namespace tacert
