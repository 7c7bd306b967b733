#pragma once

#include <set>

#include "model/network.hpp"
#include "terms/source_text.hpp"

// Where TChecker's format ends.

namespace tacert {

/// The actions that a process takes weakly in some sync. TChecker allows no guard on their edges.
std::set<std::pair<ProcessId, ActionId>> weak_actions(const NetworkView& network);

/// Throws `InputError` for the first thing that TChecker's programs would not load.
void require_expressible_in_tchecker(const NetworkView& network);

/// Warns once of each kind of use of clocks that the format has, but `tck-reach` does not explore.
void warn_of_unsupported_clocks(const NetworkView& network, const Warn& warn);

}  // namespace tacert
