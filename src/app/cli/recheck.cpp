#include <fmt/core.h>

#include <algorithm>

#include "certificates/originals.hpp"
#include "cli/worker.hpp"

namespace tacert {
namespace {

/// The text is a stranger's, and must not pass for a line of ours.
std::string as_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return text;
}

}  // namespace

Status run_recheck(const Options& options, Worker& worker) {
  Status status = Status::proved;
  const Loading loading = loading_for(options);
  const Budget& budget = loading.budget;
  worker.end_after(budget);
  const bool is_open = certificate::is_open(certificate::manifest_in(options.certificate).value_or(Json()));
  const auto read = [&](const std::string& path) {
    return path.empty() ? std::nullopt
                        : std::optional(load_network(load_text(path), {.budget = budget, .is_open = is_open}));
  };
  const BySide<std::optional<Network>> given{read(options.source), read(options.target)};
  const std::vector<Recheck> results =
      recheck(options.certificate, options.solver, budget,
              {given.source ? &*given.source : nullptr, given.target ? &*given.target : nullptr});
  worker.hold();
  for (const Recheck& result : results) {
    std::string text = palette().bold(as_one_line(result.folder.string())) + "\n";
    for (const auto& [name, how] : result.steps) text += fmt::format("  {:<20} {}\n", name, as_one_line(how));
    for (const std::string& line : result.warnings) text += "  " + as_one_line(line) + "\n";
    const Verdict verdict = verdict_of(result.confirmation);
    text += fmt::format("{}: {}\n", palette().as(verdict, name_of(result.confirmation)), as_one_line(result.summary));
    for (const std::string& note : result.notes) text += "Note: " + as_one_line(note) + "\n";
    print_result(text);
    status = worse(status, status_of(verdict));
  }
  if (results.size() > 1) {  // or the last verdict could pass for that of the whole
    print_message(fmt::format("{} of {} are confirmed.",
                              std::ranges::count(results, Confirmation::confirmed, &Recheck::confirmation),
                              results.size()));
  }
  return status;
}

}  // namespace tacert
