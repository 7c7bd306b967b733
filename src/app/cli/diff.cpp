// `diff`, by itself and under git.

#include <fmt/core.h>

#include "cli/results.hpp"
#include "diff/reports.hpp"
#include "diff/reviewer.hpp"
#include "io/process.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

constexpr std::chrono::seconds default_time{60};
/// git's name for the missing side of an added or deleted file.
constexpr std::string_view no_file = "/dev/null";

/// The two files: where they are, what messages call them, and how a shell command gets them.
struct Versions {
  explicit Versions(const Options& options)
      : paths{options.models.at(0), options.target.empty() ? options.models[0] : options.target}, names(paths) {
    const std::vector<std::string>& git = options.from_git;
    // `git difftool -x` says so in the environment.
    const char* base = std::getenv("GIT_DIFF_PATH_COUNTER") != nullptr ? std::getenv("BASE") : nullptr;
    if (base != nullptr && *base != '\0') names = {base, base};
    if (!git.empty()) names = {git[0], git.size() == 9 ? git[7] : git[0]};
    if (!options.path.empty()) names = {options.path, options.path};
    for (const Side side : both_sides) {
      note_name(names[side]);
      const bool is_copy = names[side] != paths[side];
      const std::string blob = git.empty() ? "" : git[side == Side::source ? 2 : 5];
      arguments[side] = shell_word((paths[side].starts_with('-') && paths[side] != "-" ? "./" : "") + paths[side]);
      if (is_copy) arguments[side] = side == Side::source ? "OLD" : "NEW";
      if (is_copy && blob.find_first_not_of("0.") != std::string::npos)
        arguments[side] = fmt::format("<(git show {})", shell_word(blob.substr(0, 12)));
    }
  }

  BySide<std::string> paths;
  BySide<std::string> names;
  BySide<std::string> arguments;
};

/// What the worker tells the parent. Each replaces the last of its kind.
enum class News : char { status, output, page, certificate, unwritten };

/// A driver takes the place of git's own diff, also for a file that is no model.
void print_text_diff(const Versions& versions) {
  print_result(run_process({"diff", "-u", "--label", "a/" + versions.names.source, "--label",
                            "b/" + versions.names.target, "--", versions.paths.source, versions.paths.target})
                   .out);
}

class DiffRun {
 public:
  explicit DiffRun(const Options& options) : options_(options), versions_(options) {
    if (!options.certificate.empty()) certificate_.emplace(options.certificate);
    if (!options.report.empty()) report_.emplace(options.report, Staged::Kind::file);
  }

  Status run() {
    if (versions_.paths.source == no_file || versions_.paths.target == no_file) {
      for (const Side side : both_sides) read_file(versions_.paths[side]);  // a mistyped name is still an error
      const char* what = versions_.paths.source == no_file ? "added" : "deleted";
      print_unreviewed(
          {Status::proved, fmt::format("{}: the file is {}, so there is nothing to compare", name(), what)});
      return Status::proved;
    }
    const auto end =
        run_worker([&](Worker& worker) { return work(worker); },
                   [&](std::string_view message) { news_[static_cast<News>(message[0])] = message.substr(1); });
    const auto* lost = std::get_if<Setback>(&end);
    if (lost == nullptr && std::get<Status>(end) != Status::proved) return std::get<Status>(end);
    if (lost != nullptr && (!news_.contains(News::output) || lost->status != Status::unknown))
      return print_unreviewed(*lost);
    (options_.json ? print_json : print_result)(news_.at(News::output));
    if (lost != nullptr) print_message("tacert: " + lost->message + ", so this is what was known by then");
    return commit(static_cast<Status>(news_.at(News::status)[0]));
  }

 private:
  const std::string& name() const {
    return versions_.names[versions_.paths.target == no_file ? Side::source : Side::target];
  }

  Status print_unreviewed(const Setback& setback) const {
    const bool is_error = setback.status == Status::bad_input || setback.status == Status::internal_error;
    if (is_error) report(setback);
    if (options_.json) {
      print_json(
          unreviewed_json(versions_.names, is_error ? std::nullopt : std::optional(Verdict::unknown), setback.message) +
          "\n");
    } else if (options_.markdown) {
      print_result(unreviewed_markdown(name(), setback.message));
    } else if (!is_error) {
      print_result((setback.status == Status::unknown ? name() + ": unknown: " : "") + setback.message + "\n");
    }
    return setback.status;
  }

  Status commit(Status status) {
    if (news_.contains(News::unwritten)) {
      print_message(news_.at(News::unwritten) +
                    "\ntacert: the verdict stands, but no certificate or report is written");
      return worse(status, Status::bad_input);
    }
    const bool has_certificate = certificate_ && news_.contains(News::certificate);
    if (certificate_ && !has_certificate)
      print_message(status == Status::unknown ? "tacert: no certificate is written for the verdict unknown"
                                              : "tacert: the work ended before the certificate was written");
    if (has_certificate) certificate_->list("");
    if (report_) report_->write(news_.at(News::page));
    uninterrupted([&] {
      if (has_certificate) certificate_->commit();
      if (report_) report_->commit();
    });
    return status;
  }

  // The rest runs in the worker.

  static void tell(const Worker& worker, News news, const std::string& text) {
    worker.tell(static_cast<char>(news) + text);
  }

  /// Output is outside the time limit.
  static void while_held(Worker& worker, const Budget& budget, const std::function<void()>& step) {
    worker.hold();
    const Budget unlimited;
    const Budget::InForce in_force(unlimited);
    step();
    worker.end_after(budget);
  }

  void publish(const Worker& worker, const Review& review, const EditList& list) {
    const auto warn_once = [&](const std::string& line) {
      if (warned_.insert(line).second) print_message(line);
    };
    if (report_) tell(worker, News::page, review_page(review, list, warn_once));
    tell(worker, News::status, std::string(1, static_cast<char>(status_of(review.verdict))));
    tell(worker, News::output,
         options_.json       ? review_json(review) + "\n"
         : options_.markdown ? review_markdown(review)
                             : review_text(review, palette()));
    has_published_ = true;
  }

  void write_certificate(const Worker& worker, const Checked& checked, const Originals& originals) const {
    if (!certificate_ || checked.outcome.verdict() == Verdict::unknown) return;
    try {
      certificate_->write("", checked.claim, checked.outcome, Budget(std::nullopt, show_progress), originals);
      tell(worker, News::certificate, "");
    } catch (const std::exception&) {
      tell(worker, News::unwritten, setback_in_flight().message);
    }
  }

  void review(Worker& worker, const Loading& loading) {
    const std::string old_bytes = read_file(versions_.paths.source);
    const std::string new_bytes = options_.target.empty() ? old_bytes : read_file(versions_.paths.target);
    const BySide<SourceText> texts{{versions_.names.source, old_bytes}, {versions_.names.target, new_bytes}};
    const auto map = options_.map.empty() ? std::nullopt : std::optional(read_file(options_.map));
    ReviewTask task{{&texts.source, &texts.target}, versions_.arguments};
    if (map) task.map.emplace(options_.map, *map);
    task.visibility = options_.visibility;
    task.wants_charts = report_.has_value();
    task.progress = [&](const Review& review, const EditList& list) {
      while_held(worker, loading.budget, [&] { publish(worker, review, list); });
    };
    task.settled = [&](const Checked& checked, const Visibility& visibility, Side source) {
      const auto bytes = with_other(source, std::optional(old_bytes), std::optional(new_bytes));
      while_held(worker, loading.budget, [&] { write_certificate(worker, checked, {bytes, map, visibility}); });
    };
    review_edits(shared_checker(options_), task, loading);
  }

  Status work(Worker& worker) {
    const Loading loading{.warn = print_message, .budget = Budget(options_.timeout.value_or(default_time), {})};
    worker.end_after(loading.budget);
    try {
      review(worker, loading);
    } catch (const std::exception&) {
      Setback setback = setback_in_flight();
      // Z3 is interrupted from the deadline on, wherever it is, and need not survive that.
      if (setback.status == Status::internal_error && loading.budget.is_spent())
        setback = {Status::unknown, Budget::spent};
      worker.hold();
      if (setback.status != Status::unknown || !has_published_) return print_unreviewed(setback);
      print_message("tacert: " + setback.message + ", so this is what was known by then");
    }
    return Status::proved;
  }

  const Options& options_;
  const Versions versions_;
  std::optional<CertificateFolder> certificate_;
  std::optional<Staged> report_;
  std::map<News, std::string> news_;
  std::set<std::string> warned_;
  bool has_published_ = false;
};

}  // namespace

Status run_diff(const Options& options) {
  if (options.from_git.size() == 1) {
    print_result(options.from_git[0] + ": the file is unmerged, so there is nothing to compare\n");
    return Status::proved;
  }
  const Status status = DiffRun(options).run();
  if (status == Status::bad_input && !options.from_git.empty() && !options.json && !options.markdown)
    print_text_diff(Versions(options));
  // git stops at any other status, and would leave out the files that follow.
  return options.from_git.empty() ? status : Status::proved;
}

}  // namespace tacert
