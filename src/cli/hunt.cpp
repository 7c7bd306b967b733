#include "hunt/hunt.hpp"

#include <fmt/core.h>

#include "cli/results.hpp"
#include "cli/worker.hpp"
#include "io/files.hpp"

namespace tacert {
namespace {

Status hunt_for_failure(const Options& options, Worker& /*worker*/) {
  HuntPlan plan{
      .conversion = options.conversions[0], .command = options.converter, .seed = options.seed, .count = options.count};
  if (options.timeout) plan.time_limit = *options.timeout;
  std::optional<Staged> output;
  if (!options.output.empty() && options.output != "-") {
    plan.file_name = options.output;
    output.emplace(options.output, Staged::Kind::file);
  }
  const HuntResult result = hunt(shared_checker(options), plan, show_progress);

  if (!result.failure) {
    const std::string open = result.unknown == 0 ? "" : fmt::format(", but {} ended in unknown", result.unknown);
    print_result(fmt::format("No failure in {} (seed {}){}. That is evidence, not a proof for all models.\n",
                             counted(result.tried, "random model", "random models"), plan.seed, open));
    return result.unknown == 0 ? Status::proved : Status::unknown;
  }
  const Trial& trial = *result.failure;
  if (output) {
    write_file(output->path(), trial.model);
    output->commit();
  }
  if (!trial.complaint.empty()) {
    print_message(fmt::format("tacert: on model {} (seed {}), {}\nThe model was:\n{}", result.tried, plan.seed,
                              trial.complaint, trial.model));
    return Status::bad_input;
  }
  print_result(fmt::format("Model {} fails (seed {}). Shrunk to {} and {}, here is {}:\n\n{}\n{}", result.tried,
                           plan.seed, counted(trial.claim.source->locations.size(), "location", "locations"),
                           counted(trial.claim.source->edges.size(), "edge", "edges"), plan.file_name, trial.model,
                           text_report(trial.claim, trial.outcome, palette())));
  return Status::refuted;
}

}  // namespace

Status run_hunt(const Options& options) { return run_in_worker(options, hunt_for_failure); }

}  // namespace tacert
