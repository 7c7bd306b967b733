#pragma once

#include "cli/options.hpp"

namespace tacert {

/// Whether a file of that name is written in TChecker's format.
bool is_tchecker_path(const std::string& path);

/// For a file that gets `format`, if its extension promises another.
void warn_if_misnamed(const std::string& path, ModelFormat format);

/// In the format that a file of that name gets, and with no location split.
void write_for_path(const std::string& path, std::ostream& out, const Automaton& automaton);

}  // namespace tacert
