#pragma once

#include "terms/automata.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// Whether the text looks like UPPAAL's XML, XTA or TA, and not like a TChecker file.
bool is_uppaal(std::string_view text);

/// Lowers UPPAAL's XML, XTA or TA to the same kind of network as a TChecker file. Throws `InputError`.
/// If it `is_open`, a channel without a partner is an action that the environment may take part in at any time.
Network read_uppaal(const SourceText& source, const Warn& warn, bool is_open = false);

/// Starts a comment line `NEW was OLD`, by which a name that UPPAAL does not allow survives the round trip.
constexpr std::string_view renaming_comment = "// tacert-name: ";

}  // namespace tacert
