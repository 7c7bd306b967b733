#include "cli/clobbering.hpp"

#include <algorithm>
#include <filesystem>

#include "cli/named_files.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  return result.has_filename() ? result : result.parent_path();
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (a.empty() || b.empty() || a == "-" || b == "-" || fs::is_other(a, error)) return false;
  return fs::equivalent(a, b, error) || (!resolved(a).empty() && resolved(a) == resolved(b));
}

/// At any depth, be it the file itself or a link to it.
bool lies_in(const std::string& folder, const fs::path& file) {
  std::error_code error;
  for (fs::path above : {resolved(file).parent_path(), resolved(fs::absolute(file, error).parent_path())}) {
    for (; above.has_relative_path(); above = above.parent_path()) {
      if (is_same_file(above, resolved(folder))) return true;
    }
  }
  return false;
}

}  // namespace

void refuse_clobbering(const Options& options) {
  std::vector<std::string> inputs = options.models;
  for (const std::string& each : {options.source, options.target, options.map}) {
    if (!each.empty()) inputs.push_back(each);
  }
  if (std::count(inputs.begin(), inputs.end(), "-") > 1)
    throw InputError("tacert: standard input can be read only once");

  if (options.json && options.map_output == "-")
    throw InputError("tacert: --json needs standard output for itself; give --map-out a file");

  if (options.report == "-")
    throw InputError("tacert: standard output has the verdict, so --report needs a file; for one named -, write ./-");
  if (options.certificate == "-" && options.command != run_recheck)
    throw InputError("tacert: a folder cannot go to standard output; for one named -, write ./-");

  std::vector<std::string> taken = inputs;
  if (std::error_code error;
      std::count(inputs.begin(), inputs.end(), "-") > 0 && fs::is_regular_file("/dev/stdin", error))
    taken.emplace_back("/dev/stdin");
  taken.push_back(options.converter);
  for (const std::string& output : {options.output, options.map_output, options.report, options.certificate}) {
    if (std::any_of(taken.begin(), taken.end(), [&](const std::string& each) { return is_same_file(output, each); })) {
      throw InputError(output, {}, "this command also reads or writes that file; choose another name");
    }
    if (output != "-" && command_names(options.converter, output))
      throw InputError(output, {}, "the command of --exec names that file; choose another name");
    taken.push_back(output);
  }

  // A certificate's folder is replaced whole.
  if (options.certificate.empty() || options.command == run_recheck) return;
  if (!options.report.empty() && lies_in(options.certificate, options.report)) {
    throw InputError(options.report, {}, "the report cannot lie in the certificate's folder");
  }
  if (!options.map_output.empty() && options.map_output != "-" && lies_in(options.certificate, options.map_output))
    throw InputError(options.map_output, {}, "the map cannot lie in the certificate's folder");
  for (const std::string& input : inputs) {
    if (!lies_in(options.certificate, input == "-" ? "/dev/stdin" : input)) continue;
    throw InputError(options.certificate, {},
                     "this command reads " + (input == "-" ? "its standard input" : input) +
                         " from that folder, which a certificate replaces whole; choose another folder");
  }
}

}  // namespace tacert
