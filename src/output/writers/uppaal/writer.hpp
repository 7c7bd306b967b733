#pragma once

#include <iosfwd>

#include "uppaal/reader.hpp"

namespace tacert {

/// Writes one template, which `read_uppaal` reads back with the same names. Throws `InputError` for what UPPAAL
/// cannot express.
void write_uppaal(std::ostream& out, const Automaton& automaton, const Warn& warn);
/// The same with a template for each process, and channels for the syncs. The positions and the queries of an XML
/// source are kept. One process without syncs is written as an automaton.
void write_uppaal(std::ostream& out, const Network& network, const Warn& warn);

}  // namespace tacert
