#include "cli/results.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "formats/map_file.hpp"
#include "report/json.hpp"

namespace tacert {

Checker& shared_checker(const Options& options) {
  static auto* const checker = new Checker(options.jobs);
  return *checker;
}

void apply_map_option(const Options& options, Claim& claim) {
  if (!options.map.empty()) claim.map = read_map(load_text(options.map), *claim.source, *claim.target);
}

Results::Results(const Options& options) : options_(options), evidence_(options) {}

Loading Results::loading() {
  warnings_.clear();
  Loading loading = loading_for(options_);
  loading.warn = [this](const std::string& line) { print_message(warnings_.emplace_back(line)); };
  return loading;
}

void Results::add(const Claim& claim, const Outcome& outcome) {
  if (options_.json) {
    print_result(json_report(claim, outcome) + "\n");
  } else {
    print_result((std::exchange(printed_, true) ? "\n" : "") + text_report(claim, outcome, palette()));
  }
  ++counts_[status_of(outcome.verdict)];
  try {
    evidence_.add(claim, outcome);
  } catch (const std::exception&) {
    writing_ = worse(writing_, report_exception().first);
  }
}

void Results::add_exception(const std::string& model, const std::vector<std::optional<Conversion>>& conversions) {
  const auto [status, message] = report_exception();
  const auto verdict = status == Status::unknown ? std::optional(Verdict::unknown) : std::nullopt;
  for (const auto& conversion : conversions) {
    ++counts_[status];
    if (options_.json) {
      print_result(json_failure(model, conversion, verdict, message, warnings_) + "\n");
    } else if (verdict) {
      print_result(fmt::format("{}{}: {}\n", conversion ? fmt::format("{} of ", name_of(*conversion)) : "", model,
                               palette()(*verdict)));
    }
  }
}

Status Results::finish() {
  constexpr std::array words{"proved", "refuted", "not read", "unknown", "ended by an internal error"};
  if (writing_ == Status::proved) evidence_.commit();
  Status status = writing_;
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
