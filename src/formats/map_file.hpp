#pragma once

#include <iosfwd>

#include "formats/source_text.hpp"
#include "model/state_map.hpp"

// Lines of the form `SOURCE -> TARGET [when CONDITION]`. The first that matches wins, and a location without
// lines maps to its namesake. The target `?` says that the map is undefined there.

namespace tacert {

/// Throws `InputError`.
StateMap read_map(const SourceText& text, const Automaton& source, const Automaton& target);

void write_map(std::ostream& out, const StateMap& map, const Automaton& source, const Automaton& target);

}  // namespace tacert
