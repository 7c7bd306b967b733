#include <csignal>

#include "cli/clobbering.hpp"
#include "cli/control_codes.hpp"
#include "cli/earlier_outputs.hpp"
#include "cli/terminal.hpp"
#include "io/interrupt.hpp"

namespace {

tacert::Status run_command(const tacert::Options& options) {
  try {
    return options.command(options);
  } catch (const std::exception&) {
    return tacert::report(tacert::setback_in_flight());
  }
}

tacert::Status run(int argc, const char* const* argv) {
  using namespace tacert;
  try {
    for (int index = 1; index < argc; ++index) note_argument(argv[index]);
    const auto parsed = parse_arguments(argc, argv);
    if (const Status* status = std::get_if<Status>(&parsed)) return *status;
    const auto& options = std::get<Options>(parsed);
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // a write past `ulimit -f` then fails as on a full disk
    undo_on_interrupt();
    refuse_clobbering(options);
    const EarlierOutputs earlier(options);
    const Status status = run_command(options);
    earlier.warn_of_those_left();
    return status;
  } catch (const std::exception&) {
    return report(setback_in_flight());
  }
}

}  // namespace

int main(int argc, char** argv) { return static_cast<int>(run(argc, argv)); }
