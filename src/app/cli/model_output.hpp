#pragma once

#include "cli/options.hpp"
#include "conversions/conversions.hpp"
#include "loading/loading.hpp"

namespace tacert {

/// Whether the extension of `path` names a format that can be written.
bool has_known_extension(const std::string& path);

/// Whether a file of that name is written in TChecker's format.
bool is_tchecker_path(const std::string& path);

/// For a file that gets `format`, if its extension promises another.
void warn_if_misnamed(const std::string& path, ModelFormat format);

/// In the format that a file of that name gets, and with no location split.
void write_for_path(const std::string& path, std::ostream& out, const Automaton& automaton);

/// The model of `transform` or `convert`: its product, unless the network is asked for or the product does not fit.
std::variant<Automaton, Network> load_for_output(const Options& options, const Loading& loading);

/// Writes the automaton to `--output`, in the format of its extension (else TChecker's), or to standard output;
/// and its map from `source` to `--map-out`. Either both files appear or neither does.
void write_model(const Options& options, const Automaton& source, Converted converted);
void write_model(const Options& options, const Network& source, const Network& target, const NetworkMap& map);

}  // namespace tacert
