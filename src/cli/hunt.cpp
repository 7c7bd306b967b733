#include "hunt/hunt.hpp"

#include <fmt/core.h>

#include <sstream>

#include "cli/model_output.hpp"
#include "cli/results.hpp"
#include "cli/worker.hpp"
#include "io/files.hpp"

namespace tacert {
namespace {

/// False if the format cannot express the model, which must not cost the user the finding.
bool keep(const Trial& trial, const HuntPlan& plan, const std::string& path, Staged& file) {
  std::ostringstream text;
  try {
    if (!is_tchecker_path(path)) write_for_path(path, text, load_model({plan.file_name, trial.model}));
  } catch (const InputError& error) {
    print_message(fmt::format("tacert: {} is not written: {}", path, error.what()));
    return false;
  }
  warn_if_misnamed(path);
  write_file(file.path(), is_tchecker_path(path) ? trial.model : text.str());
  file.commit();
  return true;
}

Status hunt_for_failure(const Options& options, Worker& /*worker*/) {
  HuntPlan plan{
      .conversion = options.conversions[0], .command = options.converter, .seed = options.seed, .count = options.count};
  if (options.timeout) plan.time_limit = *options.timeout;
  std::optional<Staged> output;
  if (!options.output.empty() && options.output != "-") {
    // The report cites the lines of the text that is printed.
    if (is_tchecker_path(options.output)) plan.file_name = options.output;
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
  const bool written = output && keep(trial, plan, options.output, *output);
  const std::string place = written ? ", and written to " + options.output : "";
  if (!trial.complaint.empty()) {
    print_message(fmt::format("tacert: on model {} (seed {}), {}\nThe model was{}:\n{}", result.tried, plan.seed,
                              trial.complaint, written ? " written to " + options.output : "", trial.model));
    return Status::bad_input;
  }
  print_result(fmt::format("Model {} fails (seed {}). Shrunk to {} and {}{}:\n\n{}\n{}", result.tried, plan.seed,
                           counted(trial.claim.source->locations.size(), "location", "locations"),
                           counted(trial.claim.source->edges.size(), "edge", "edges"), place, trial.model,
                           text_report(trial.claim, trial.outcome, palette())));
  return Status::refuted;
}

}  // namespace

Status run_hunt(const Options& options) { return run_in_worker(options, hunt_for_failure); }

}  // namespace tacert
