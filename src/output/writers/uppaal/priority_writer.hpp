#pragma once

#include "writers/uppaal/written_names.hpp"

// From the priorities of edges back to those of channels and processes. Both throw `InputError` if no such give them.

namespace tacert::uppaal {

/// The line `chan priority`, if one is needed. In a single automaton it also stands for the levels of the processes
/// that the automaton is the product of.
std::string channel_priorities(const NetworkView& network, const std::vector<Wire>& wires, const WrittenNames& names);
/// What follows `system`.
std::string process_list(const NetworkView& network, const WrittenNames& names);

}  // namespace tacert::uppaal
