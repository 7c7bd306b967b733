#include "cli/results.hpp"

#include <fmt/format.h>

#include "report/json.hpp"
#include "report/phrases.hpp"

namespace tacert {

Checker& shared_checker(const Options& options) {
  static auto* const checker = new Checker(options.jobs);
  return *checker;
}

void Results::print(const std::string& text) {
  tally_.while_held([&] { print_result(text); });
}

void Results::add(Verdict verdict, const std::string& text) {
  tally_.while_held([&] {
    (tally_.options.json ? print_json : print_result)(text);
    tally_.record(Tally::Change::result, status_of(verdict));
  });
}

void Results::add(const Checked& checked, const Originals& originals) {
  const Claim& claim = checked.claim;
  const Outcome& outcome = checked.outcome;
  const std::string text = tally_.options.json ? json_report(claim, outcome) + "\n"
                                               : (tally_.printed ? "\n" : "") + text_report(claim, outcome, palette());
  tally_.while_held([&] {
    (tally_.options.json ? print_json : print_result)(text);
    tally_.record(Tally::Change::printed);
    tally_.record(Tally::Change::result, status_of(outcome.verdict()));
    tally_.record(Tally::Change::writing);
    try {
      if (tally_.files.has_report()) {
        tally_.record(Tally::Change::title, claim_title(claim));
        tally_.record(Tally::Change::section, tally_.files.section(claim, outcome));
      }
      if (const auto name = tally_.files.write_certificate(claim, outcome, originals))
        tally_.record(Tally::Change::certificate, *name);
      tally_.record(Tally::Change::written, Status::proved);
    } catch (const std::exception&) {
      give_up_files(setback_in_flight());
    }
  });
}

void Results::give_up_files(const Setback& setback) {
  print_message(setback.message + "\ntacert: the verdict stands, but no certificate or report is written");
  tally_.record(Tally::Change::written, setback.status);
}

void Results::add_setback(Setback setback, std::size_t results) {
  // Z3 is interrupted from the deadline on, wherever it is, and need not survive that.
  if (setback.status == Status::internal_error && tally_.budget.is_spent())
    setback = {Status::unknown,
               fmt::format("{}, and the work did not stop cleanly ({})", Budget::spent, setback.message)};
  tally_.while_held([&] {
    report(setback);
    const std::string& model = tally_.options.models[tally_.model];
    const auto verdict = setback.status == Status::unknown ? std::optional(Verdict::unknown) : std::nullopt;
    for (; results > 0; --results) {
      const auto conversion =
          tally_.options.conversions.empty() ? std::nullopt : std::optional(tally_.options.conversions[tally_.results]);
      if (tally_.options.json) {
        print_json(json_failure(model, conversion, verdict, setback.message, tally_.warnings) + "\n");
      } else if (verdict) {
        print_result(fmt::format("{}{}: {}\n", conversion ? fmt::format("{} of ", name_of(*conversion)) : "", model,
                                 palette()(*verdict)));
      }
      tally_.record(Tally::Change::result, setback.status);
    }
  });
}

Status Results::finish() {
  constexpr std::array words{"proved", "refuted", "not read", "unknown", "ended by an internal error"};
  if (tally_.written == Status::proved) tally_.files.commit();
  Status status = tally_.written;
  std::vector<std::string> parts;
  for (const auto& [each, count] : tally_.counts) {
    status = worse(status, each);
    parts.push_back(fmt::format("{} {}", count, words.at(static_cast<std::size_t>(each))));
  }
  if (tally_.options.models.size() > 1) {
    const std::string summary =
        fmt::format("Summary of {} models: {}.", tally_.options.models.size(), fmt::join(parts, ", "));
    if (tally_.options.json) {
      print_message(summary);
    } else {
      print_result("\n" + summary + "\n");
    }
  }
  return status;
}

}  // namespace tacert
