#include "cli/evidence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "report/html.hpp"
#include "report/page.hpp"
#include "report/phrases.hpp"

namespace tacert {
namespace {

/// `inv` for one of a model's conversions, and `MODEL.inv` where there are several models.
std::string folder_name(const Claim& claim, const Options& options) {
  std::string conversion = claim.conversion ? name_of(*claim.conversion) : "comparison";
  if (options.models.size() == 1) return conversion;
  std::string stem = std::filesystem::path(claim.source->file).stem().string().substr(0, 100);
  std::replace_if(
      stem.begin(), stem.end(), [](char c) { return !is_letter(c) && !is_digit(c) && c != '-'; }, '_');
  return stem + "." + conversion;
}

}  // namespace

Evidence::Evidence(const Options& options) : options_(options) {
  if (!options.certificate.empty()) certificates_.emplace(options.certificate);
  if (!options.report.empty()) report_.emplace(options.report, Staged::Kind::file);
}

void Evidence::add(const Claim& claim, const Outcome& outcome) {
  if (report_) {
    title_ = count_ == 0 ? claim_title(claim) : "tacert report";
    sections_ += html_section(claim, outcome, count_++, print_message);
  }
  if (!certificates_) return;
  const Budget budget(std::nullopt, show_progress);
  if (outcome.verdict == Verdict::unknown) {
    print_message(fmt::format("{}: no certificate is written for the verdict unknown", claim_title(claim)));
  } else if (options_.models.size() == 1 && options_.conversions.size() <= 1) {
    certificates_->write(claim, outcome, budget);
  } else {
    certificates_->add(names_.take(folder_name(claim, options_)), claim, outcome, budget);
  }
}

void Evidence::commit() {
  const bool reports = report_ && count_ > 0;
  if (reports) write_file(report_->path(), html_page(title_, sections_));
  uninterrupted([&] {
    if (certificates_ && !certificates_->is_empty()) certificates_->commit();
    if (reports) report_->commit();
  });
}

}  // namespace tacert
