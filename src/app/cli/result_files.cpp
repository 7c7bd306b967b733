#include "cli/result_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "report/html.hpp"
#include "report/phrases.hpp"

namespace tacert {
namespace {

/// `inv` for one of a model's conversions, and `MODEL.inv` where there are several models.
std::string folder_name(const Claim& claim, const Options& options) {
  std::string conversion = claim.conversion ? name_of(*claim.conversion) : "comparison";
  if (options.models.size() == 1) return conversion;
  std::string stem = std::filesystem::path(claim.source->file).stem().string().substr(0, 100);
  std::ranges::replace_if(
      stem, [](char c) { return !is_letter(c) && !is_digit(c) && c != '-'; }, '_');
  return stem + "." + conversion;
}

}  // namespace

ResultFiles::ResultFiles(const Options& options) : options_(options) {
  if (!options.certificate.empty()) certificates_.emplace(options.certificate);
  if (!options.report.empty()) report_.emplace(options.report, Staged::Kind::file);
}

std::string ResultFiles::section(const Claim& claim, const Outcome& outcome) const {
  return html_section(claim, outcome, count_, print_message);
}

std::optional<std::string> ResultFiles::write_certificate(const Claim& claim, const Outcome& outcome,
                                                          const Originals& originals) {
  if (!certificates_) return std::nullopt;
  if (outcome.verdict() == Verdict::unknown) {
    print_message(fmt::format("{}: no certificate is written for the verdict unknown", claim_title(claim)));
    return std::nullopt;
  }
  const bool is_alone = options_.models.size() == 1 && options_.conversions.size() <= 1;
  const std::string name = is_alone ? "" : names_.take(folder_name(claim, options_));
  certificates_->write(name, claim, outcome, Budget(std::nullopt, show_progress), originals);
  return name;
}

void ResultFiles::keep_title(std::string_view title) { title_ = count_ == 0 ? title : "tacert report"; }

void ResultFiles::keep_section(std::string_view section) {
  sections_ += section;
  ++count_;
}

void ResultFiles::keep_certificate(const std::string& name) {
  if (!certificates_) return;
  names_.reserve(name);
  certificates_->list(name);
}

void ResultFiles::commit() {
  const bool reports = report_ && count_ > 0;
  if (reports) report_->write(html_page(title_, sections_));
  uninterrupted([&] {
    if (certificates_ && !certificates_->is_empty()) certificates_->commit();
    if (reports) report_->commit();
  });
}

}  // namespace tacert
