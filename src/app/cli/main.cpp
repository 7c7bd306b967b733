#include <sys/stat.h>

#include <csignal>
#include <tuple>

#include "certificates/manifest.hpp"
#include "cli/worker.hpp"
#include "io/interrupt.hpp"

namespace tacert {
namespace {

/// The inode, and the seconds and nanoseconds of its last change.
using Version = std::tuple<ino_t, time_t, long>;

/// None unless it is a file with something in it.
std::optional<Version> version_of(const std::filesystem::path& file) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return std::nullopt;
  return Version(status.st_ino, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

/// What lies where a command is to write. A command that ends without a result leaves it there, where it looks current.
struct EarlierOutput {
  std::string path;
  const char* kind;
  /// The path itself, or a certificate's manifest.
  std::filesystem::path file = path;
  std::optional<Version> version = path.empty() || path == "-" ? std::nullopt : version_of(file);

  void warn_if_left() const {
    if (!version || version_of(file) != version) return;
    if (file != path && !certificate::manifest_in(path)) return;  // another program's manifest
    print_message(path + ": warning: the earlier " + kind + " is still there; it is not from this run");
  }
};

Status reporting_setbacks(const std::function<Status()>& work) {
  try {
    return work();
  } catch (const std::exception&) {
    return report(setback_in_flight());
  }
}

Status run(int argc, const char* const* argv) {
  for (int index = 1; index < argc; ++index) note_argument(argv[index]);
  const auto parsed = parse_arguments(argc, argv);
  if (const Status* status = std::get_if<Status>(&parsed)) return *status;
  const auto& options = std::get<Options>(parsed);
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a write past `ulimit -f` then fails as on a full disk
  undo_on_interrupt();
  refuse_clobbering(options);
  const std::filesystem::path folder = options.command == in_worker<run_recheck> ? "" : options.certificate;
  const std::array<EarlierOutput, 4> earlier{{{folder, "certificate", folder / certificate::manifest_file},
                                              {options.report, "report"},
                                              {options.output, "file"},
                                              {options.map_output, "map"}}};
  const Status status = reporting_setbacks([&] { return options.command(options); });
  for (const EarlierOutput& each : earlier) each.warn_if_left();
  return status;
}

}  // namespace
}  // namespace tacert

int main(int argc, char** argv) {
  return static_cast<int>(tacert::reporting_setbacks([&] { return tacert::run(argc, argv); }));
}
