#include "cli/earlier_outputs.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include "certificates/manifest.hpp"
#include "cli/terminal.hpp"

namespace tacert {

EarlierOutputs::EarlierOutputs(const Options& options) {
  const auto note = [&](const std::string& path, const char* kind, const std::filesystem::path& file) {
    if (path.empty() || path == "-") return;
    if (const auto version = version_of(file)) outputs_.push_back({path, kind, file, *version});
  };
  if (options.command != run_recheck)
    note(options.certificate, "certificate", std::filesystem::path(options.certificate) / certificate::manifest_file);
  note(options.report, "report", options.report);
  note(options.output, "file", options.output);
  note(options.map_output, "map", options.map_output);
}

void EarlierOutputs::warn_of_those_left() const {
  for (const Output& each : outputs_) {
    if (version_of(each.file) != each.version) continue;
    if (each.file != each.path && !certificate::manifest_in(each.path)) continue;  // another program's manifest
    print_message(
        fmt::format("{}: warning: the earlier {} is still there; it is not from this run", each.path, each.kind));
  }
}

/// None unless it is a file with something in it.
std::optional<EarlierOutputs::Version> EarlierOutputs::version_of(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return std::nullopt;
  return Version(status.st_ino, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

}  // namespace tacert
