#include "hunt/hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cli/model_output.hpp"
#include "cli/results.hpp"
#include "guessing/guess_names.hpp"
#include "io/files.hpp"
#include "report/json.hpp"
#include "stored/json.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;

/// Writes the first failing model to `--output`, and each further one beside it.
class ModelKeeper {
 public:
  explicit ModelKeeper(const Options& options) : options_(options), path_(options.output == "-" ? "" : options.output) {
    // Before the hunt, so that a path that cannot be written does not cost its time.
    if (!path_.empty()) file_.emplace(path_, Staged::Kind::file);
  }

  /// A report cites the lines of the text that is printed.
  std::string name_in_report() const { return !path_.empty() && keeps_text() ? path_ : "<model>"; }

  /// Gives the path; empty if there is none, or if the format cannot express the model.
  std::string keep(const std::string& model) {
    if (path_.empty()) return "";
    std::ostringstream text;
    try {
      if (!keeps_text()) write_for_path(path_, text, load_model({"<model>", model}));
    } catch (const InputError& error) {
      print_message(fmt::format("tacert: {} is not written: {}", path_, error.what()));
      return "";
    }
    if (keeps_text()) warn_if_misnamed(path_, options_.format);
    if (!file_) file_.emplace(path_, Staged::Kind::file);
    file_->write(keeps_text() ? model : text.str());
    file_->commit();
    file_.reset();
    std::string written = std::exchange(path_, next_path());
    note_name(path_);
    return written;
  }

 private:
  /// Another format would flatten a network, and so lose the failure.
  bool keeps_text() const { return options_.conversions.empty() || is_tchecker_path(options_.output); }

  /// The user has not named it, so it replaces nothing.
  std::string next_path() const {
    const fs::path first = options_.output;
    std::error_code error;
    if (fs::is_other(first, error)) return first;
    for (std::size_t number = 2;; ++number) {
      fs::path path = first;
      path.replace_filename(fmt::format("{}-{}{}", first.stem().string(), number, first.extension().string()));
      if (!fs::exists(fs::symlink_status(path, error))) return path;
    }
  }

  const Options& options_;
  std::string path_;
  std::optional<Staged> file_;
};

std::vector<const char*> feature_names(const Sample& model) {
  std::vector<const char*> names;
  for (const Feature each : model.features) names.push_back(name_of(each));
  return names;
}

std::string features_line(const Sample& model) {
  const std::vector<const char*> names = feature_names(model);
  return names.empty() ? "" : fmt::format("Its features, for --without: {}\n", fmt::join(names, ","));
}

/// Or a tool's colours would pass for ours.
std::string complaint_of(const Trial& trial) {
  return controls_spelled_out(names_spelled_out(trial.answer.complaint), {"\n", "\t"});
}

std::string output_section(const Trial& trial) {
  constexpr std::size_t most_shown = 100'000;
  std::string output = printable(std::string_view(trial.answer.output).substr(0, most_shown));
  if (trial.answer.output.size() > most_shown) output += "\n[...]\n";
  return output.empty() ? ""
                        : fmt::format("The converter's output:\n\n{}{}\n", output, output.ends_with('\n') ? "" : "\n");
}

void print_failure(const HuntFailure& failure, const HuntPlan& plan, const std::string& path) {
  const Sample& model = failure.model;
  if (!failure.is_refuted()) {
    std::string text = fmt::format("on model {} (seed {}), {}\nThe model was{}:\n{}{}{}", failure.number, plan.seed,
                                   complaint_of(failure), path.empty() ? "" : " written to " + path, model.text,
                                   features_line(model), output_section(failure));
    if (!plan.keep_going) return print_message("tacert: " + text + "--keep-going counts such models and goes on.");
    text[0] = 'O';
    return print_result(text);
  }
  const std::string size = plan.subject.conversion
                               ? counted(failure.claim.process(Side::source).locations.size(), "location", "locations")
                               : counted(model.processes, "process", "processes");
  print_result(fmt::format("Model {} fails (seed {}). Shrunk to {} and {}{}:\n\n{}\n{}{}{}{}", failure.number,
                           plan.seed, size, counted(model.edges, "edge", "edges"),
                           path.empty() ? "" : ", and written to " + path, model.text, output_section(failure),
                           text_report(failure.claim, failure.outcome, palette()), features_line(model),
                           plan.keep_going ? "\n" : ""));
}

std::string summary(const HuntResult& result, const HuntPlan& plan) {
  const std::string models =
      fmt::format("{} (seed {})", counted(result.tried, "random model", "random models"), plan.seed);
  const std::string open = result.unknown == 0 ? "" : fmt::format(", but {} ended in unknown", result.unknown);
  std::string text = fmt::format("No failure in {}{}. That is evidence, not a proof for all models.\n", models, open);
  if (result.refused == result.tried) text = fmt::format("Nothing was checked in {}.\n", models);
  if (result.failed > 0) {
    text = fmt::format("{} in {}: {} failed, and {} ended in unknown.\n",
                       counted(result.failures.size(), "distinct failure", "distinct failures"), models, result.failed,
                       result.unknown);
  }
  if (const auto& [number, reason] = result.first_unknown; result.unknown > 0)
    text += fmt::format("The first unknown was on model {}: {}.\n", number, reason);
  if (const auto& first = result.first_refusal) {
    text += fmt::format("The converter refused {}. On model {}, the first of them, {}\nThe model was:\n{}{}",
                        counted(result.refused, "model", "models"), first->number, complaint_of(*first),
                        first->model.text, features_line(first->model));
  }
  return text;
}

Status status_of(const HuntResult& result) {
  if (std::ranges::any_of(result.failures, &HuntFailure::is_refuted)) return Status::refuted;
  if (!result.failures.empty() || result.refused == result.tried) return Status::bad_input;
  return result.unknown == 0 ? Status::proved : Status::unknown;
}

Json failure_json(const HuntFailure& failure, const HuntPlan& plan, const std::string& path) {
  return {{"format", 1},
          {"kind", "failure"},
          {"seed", plan.seed},
          {"number", failure.number},
          {"model", failure.model.text},
          {"file", path.empty() ? Json() : Json(path)},
          {"features", feature_names(failure.model)},
          {"output", failure.answer.output},
          {"complaint", failure.is_refuted() ? Json() : Json(failure.answer.complaint)},
          {"result", failure.is_refuted() ? Json::parse(json_report(failure.claim, failure.outcome)) : Json()}};
}

Json summary_json(const HuntResult& result, const HuntPlan& plan) {
  constexpr std::array verdicts{"proved", "refuted", "error", "unknown"};
  return {{"format", 1},
          {"kind", "summary"},
          {"verdict", verdicts.at(static_cast<std::size_t>(status_of(result)))},
          {"seed", plan.seed},
          {"tried", result.tried},
          {"failed", result.failed},
          {"refused", result.refused},
          {"unknown", result.unknown},
          {"first_refusal", result.first_refusal ? failure_json(*result.first_refusal, plan, "") : Json()}};
}

}  // namespace

Status run_hunt(const Options& options, Worker& /*worker*/) {
  const GivenNaming naming(map_text_for(options), options.guess_names, options.visibility);
  HuntPlan plan{.subject{.command = options.converter,
                         .naming = naming,
                         .equiv = options.equiv,
                         .refines = options.criterion.simulation},
                .format = options.format,
                .without{options.without.begin(), options.without.end()},
                .seed = options.seed,
                .count = options.count,
                .keep_going = options.keep_going,
                .with{options.with.begin(), options.with.end()}};
  if (!options.conversions.empty()) plan.subject.conversion = options.conversions[0];
  if (options.timeout) plan.subject.time_limit = *options.timeout;

  ModelKeeper keeper(options);
  const auto print = [&](const HuntFailure& failure, const std::string& path) {
    options.json ? print_json(dumped(failure_json(failure, plan, path)) + "\n") : print_failure(failure, plan, path);
  };
  const auto report = [&](const HuntFailure& failure) {
    std::string path;
    try {
      path = keeper.keep(failure.model.text);
    } catch (const InputError&) {
      print(failure, "");  // a full disk must not cost the finding
      throw;
    }
    print(failure, path);
  };
  const HuntWatcher watcher{show_progress, [&] { return keeper.name_in_report(); }, report};
  const HuntResult result = hunt(shared_checker(options), plan, watcher);
  if (!options.visibility.observe.empty() && !result.has_observed && result.failures.empty())
    print_message("tacert: warning: no model had anything that --observe names");
  if (options.visibility.hides() && !result.has_hidden && result.failures.empty())
    print_message("tacert: warning: no model had anything that --hide names");
  if (options.json) print_json(dumped(summary_json(result, plan)) + "\n");
  if (!options.json && (plan.keep_going || result.failures.empty())) print_result(summary(result, plan));
  return status_of(result);
}

}  // namespace tacert
