#include "cli/results.hpp"

#include <fmt/format.h>

#include "cli/warm_heap.hpp"
#include "report/json.hpp"
#include "report/phrases.hpp"

namespace tacert {

Checker& shared_checker(const Options& options) {
  static auto* const checker = new Checker(options.jobs);
  return *checker;
}

Status Results::of_each_model(const Options& options, Check check) {
  Results results(options);
  while (results.model_ < options.models.size()) {
    const auto end = run_worker(
        [&](Worker& worker) {
          results.worker_ = &worker;
          results.check_remaining_models(check);
          return Status::proved;
        },
        [&](std::string_view message) { results.apply(static_cast<Change>(message[0]), message.substr(1)); });
    if (const Status* status = std::get_if<Status>(&end)) {
      if (*status != Status::proved) return *status;  // not even a setback could be printed
      break;
    }
    const auto& setback = std::get<Setback>(end);
    if (results.writing_) results.give_up_evidence(setback);
    if (results.model_ == options.models.size()) break;
    if (results.results_left() > 0) results.add_setback(setback, results.results_left());
    results.record(Change::next_model);
  }
  return results.finish();
}

void Results::check_remaining_models(Check check) {
  for (const std::size_t first = model_; model_ < options_.models.size(); record(Change::next_model)) {
    try {
      record(Change::started);
      Loading loading = loading_for(options_);
      loading.warn = [this](const std::string& line) {
        print_message(line);
        record(Change::warning, line);
      };
      worker_->end_after(budget_);
      if (model_ == first) warm_heap();
      check(options_, options_.models[model_], loading, *this);
    } catch (const std::exception&) {
      add_setback(setback_in_flight(), results_left());
    }
  }
}

std::size_t Results::results_left() const { return std::max<std::size_t>(options_.conversions.size(), 1) - results_; }

/// Output is outside the time limit, which goes on to count if the model has more results to come.
void Results::while_held(const std::function<void()>& step) {
  if (worker_ != nullptr) worker_->hold();
  step();
  if (worker_ == nullptr) return;
  if (results_left() > 0) return worker_->end_after(budget_);
  if (model_ + 1 < options_.models.size()) return;
  // Taking a large claim apart would only keep the user waiting.
  record(Change::next_model);
  Worker::finish(Status::proved);
}

void Results::print(const std::string& text) {
  while_held([&] { print_result(text); });
}

void Results::add(Verdict verdict, const std::string& text) {
  while_held([&] {
    (options_.json ? print_json : print_result)(text);
    record(Change::result, status_of(verdict));
  });
}

void Results::add(const Claim& claim, const Outcome& outcome) {
  const std::string text = options_.json ? json_report(claim, outcome) + "\n"
                                         : (printed_ ? "\n" : "") + text_report(claim, outcome, palette());
  while_held([&] {
    (options_.json ? print_json : print_result)(text);
    record(Change::printed);
    record(Change::result, status_of(outcome.verdict));
    record(Change::writing);
    try {
      if (evidence_.has_report()) {
        record(Change::title, claim_title(claim));
        record(Change::section, evidence_.section(claim, outcome));
      }
      if (const auto name = evidence_.write_certificate(claim, outcome)) record(Change::certificate, *name);
      record(Change::written, Status::proved);
    } catch (const std::exception&) {
      give_up_evidence(setback_in_flight());
    }
  });
}

void Results::give_up_evidence(const Setback& setback) {
  print_message(setback.message + "\ntacert: the verdict stands, but no certificate or report is written");
  record(Change::written, setback.status);
}

void Results::add_exception() { add_setback(setback_in_flight(), 1); }

void Results::add_setback(Setback setback, std::size_t results) {
  // Z3 is interrupted from the deadline on, wherever it is, and need not survive that.
  if (setback.status == Status::internal_error && budget_.is_spent())
    setback = {Status::unknown,
               fmt::format("{}, and the work did not stop cleanly ({})", Budget::spent, setback.message)};
  while_held([&] {
    report(setback);
    const std::string& model = options_.models[model_];
    const auto verdict = setback.status == Status::unknown ? std::optional(Verdict::unknown) : std::nullopt;
    for (; results > 0; --results) {
      const auto conversion =
          options_.conversions.empty() ? std::nullopt : std::optional(options_.conversions[results_]);
      if (options_.json) {
        print_json(json_failure(model, conversion, verdict, setback.message, warnings_) + "\n");
      } else if (verdict) {
        print_result(fmt::format("{}{}: {}\n", conversion ? fmt::format("{} of ", name_of(*conversion)) : "", model,
                                 palette()(*verdict)));
      }
      record(Change::result, setback.status);
    }
  });
}

void Results::record(Change change, Status status) { record(change, std::string(1, static_cast<char>(status))); }

void Results::record(Change change, std::string_view text) {
  if (worker_ != nullptr) worker_->tell(static_cast<char>(change) + std::string(text));
  apply(change, text);
}

void Results::apply(Change change, std::string_view text) {
  switch (change) {
    case Change::started: budget_ = Budget(options_.timeout, {}); break;
    case Change::next_model:
      budget_ = {};
      ++model_;
      results_ = 0;
      warnings_.clear();
      break;
    case Change::warning: warnings_.emplace_back(text); break;
    case Change::printed: printed_ = true; break;
    case Change::result:
      ++results_;
      ++counts_[static_cast<Status>(text[0])];
      break;
    case Change::writing: writing_ = true; break;
    case Change::written:
      writing_ = false;
      written_ = worse(written_, static_cast<Status>(text[0]));
      break;
    case Change::title: evidence_.keep_title(text); break;
    case Change::section: evidence_.keep_section(text); break;
    case Change::certificate: evidence_.keep_certificate(std::string(text)); break;
  }
}

Status Results::finish() {
  constexpr std::array words{"proved", "refuted", "not read", "unknown", "ended by an internal error"};
  if (written_ == Status::proved) evidence_.commit();
  Status status = written_;
  std::vector<std::string> parts;
  for (const auto& [each, count] : counts_) {
    status = worse(status, each);
    parts.push_back(fmt::format("{} {}", count, words.at(static_cast<std::size_t>(each))));
  }
  if (options_.models.size() > 1) {
    const std::string summary =
        fmt::format("Summary of {} models: {}.", options_.models.size(), fmt::join(parts, ", "));
    if (options_.json) {
      print_message(summary);
    } else {
      print_result("\n" + summary + "\n");
    }
  }
  return status;
}

}  // namespace tacert
