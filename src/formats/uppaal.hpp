#pragma once

#include <iosfwd>

#include "formats/source_text.hpp"
#include "model/network.hpp"

namespace tacert {

/// Whether the text looks like UPPAAL's XML, XTA or TA, and not like a TChecker file.
bool is_uppaal(std::string_view text);

/// Lowers UPPAAL's XML, XTA or TA to the same kind of network as a TChecker file. Throws `InputError`.
Network read_uppaal(const SourceText& source, const Warn& warn);

/// Writes one template, which `read_uppaal` reads back with the same names. Throws `InputError` for what UPPAAL
/// cannot express.
void write_uppaal(std::ostream& out, const Automaton& automaton, const Warn& warn);
/// The same with a template for each process, and channels for the syncs. The positions and the queries of an XML
/// source are kept. One process without syncs is written as an automaton.
void write_uppaal(std::ostream& out, const Network& network, const Warn& warn);

/// Starts a comment line `NEW was OLD`, by which a name that UPPAAL does not allow survives the round trip.
constexpr std::string_view renaming_comment = "// tacert-name: ";

}  // namespace tacert
