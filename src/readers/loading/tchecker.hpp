#pragma once

#include "parsing/tchecker_reader.hpp"
#include "terms/source_text.hpp"

#include <set>

namespace tacert {

/// `parse_tchecker`, with warnings on what TChecker's programs may do differently, and on edges that never fire.
Network read_tchecker(const SourceText& source, const Warn& warn);

/// The events whose edges can never fire, since each of their syncs has a strong participant with no edge for its own
/// event.
std::set<Events::value_type> dead_events(const Network& network);
/// A few warnings on those edges.
std::vector<std::string> warnings_on_dead_edges(const Network& network);

/// The syncs whose effect may change in the product of `tck-syntax -p`. It runs the update of the first process, and
/// then the others from the last one backwards.
std::vector<const Sync*> syncs_sensitive_to_order(const Network& network);

/// The names under which variables are written. TChecker's manual allows a dot, but its parser of expressions does not.
std::vector<std::string> tchecker_names(const Variables& variables);

}  // namespace tacert
