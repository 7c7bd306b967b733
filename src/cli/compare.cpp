#include "cli/results.hpp"
#include "driver/claims.hpp"
#include "io/files.hpp"

namespace tacert {
namespace {

void keep_map(const std::string& path, const std::string& text, Results& results) {
  if (path == "-") return results.print(text);
  Staged file(path, Staged::Kind::file);
  write_file(file.path(), text);
  file.commit();
}

Claim claim_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  const Network source = load_network(load_text(model), loading);
  const Network target = options.target.empty() ? source : load_network(load_text(options.target), loading);
  const auto text = options.map.empty() ? std::nullopt : std::optional(load_text(options.map));
  const auto map = text ? std::optional<MapFile>(*text) : std::nullopt;
  const Naming naming{map ? &*map : nullptr, options.guess_names};
  const auto keep = [&](const NameMatch& names) {
    if (!options.map_output.empty()) keep_map(options.map_output, MapFile::keeping(names, naming.map), results);
  };
  try {
    Claim claim = options.conversions.empty() ? comparison_claim(options.theorem, source, target, naming, loading)
                                              : foreign_claim(options.conversions[0], source, target, naming, loading);
    keep(claim.names);
    return claim;
  } catch (const VariablesDiffer& error) {
    keep(error.names());
    throw;
  }
}

}  // namespace

void check_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results) {
  Claim claim = claim_against_target(options, model, loading, results);
  results.add(claim, check_as_written(shared_checker(options), claim, loading));
}

Status run_compare(const Options& options) { return Results::of_each_model(options, check_against_target); }

}  // namespace tacert
