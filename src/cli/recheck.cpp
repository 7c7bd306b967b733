#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.hpp"

namespace tacert {

Status run_recheck(const Options& options) {
  Status status = Status::proved;
  for (const Recheck& result : recheck(options.certificate, options.solver, loading_for(options).budget)) {
    std::string text = palette().bold(result.folder.string()) + "\n";
    for (const auto& [obligation, how] : result.steps) text += fmt::format("  {:<20} {}\n", name_of(obligation), how);
    for (std::string line : result.warnings) {
      // The text is a stranger's, and must not pass for a line of ours.
      std::replace_if(
          line.begin(), line.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
      text += "  " + line + "\n";
    }
    const Verdict verdict = verdict_of(result.confirmation);
    print_result(fmt::format("{}{}: {}\n", text, palette().as(verdict, name_of(result.confirmation)), result.summary));
    status = worse(status, status_of(verdict));
  }
  return status;
}

}  // namespace tacert
