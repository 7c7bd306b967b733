#include "cli/corrigendum.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cli/terminal.hpp"

namespace tacert {
namespace {

std::string count_text(const std::vector<Recheck>& rechecks, const char* what) {
  return fmt::format("cvc5 confirms {} of {} {}.",
                     std::ranges::count(rechecks, Confirmation::confirmed, &Recheck::confirmation), rechecks.size(),
                     what);
}

/// Gives each cause once, as a missing solver is that of nearly all.
Status print_failures(const Confirmations& found) {
  Status status = Status::proved;
  std::map<std::string, std::vector<std::string>> names_by_cause;
  for (const auto* rechecks : {&found.general, &found.examples}) {
    for (const Recheck& each : *rechecks) {
      status = worse(status, status_of(verdict_of(each.confirmation)));
      if (each.confirmation != Confirmation::confirmed) names_by_cause[each.summary].push_back(each.folder);
    }
  }
  for (const auto& [cause, names] : names_by_cause) {
    const std::string rest = names.size() == 1 ? "is" : fmt::format("and {} more are", names.size() - 1);
    print_message(fmt::format("{} {} not confirmed: {}", names[0], rest, cause));
  }
  return status;
}

}  // namespace

std::optional<CertificateFolder> artifact_folder(const Options& options) {
  if (options.certificate.empty()) return std::nullopt;
  return std::optional<CertificateFolder>(std::in_place, options.certificate);
}

Status print_count(const std::vector<GeneralResult>& results) {
  Status status = Status::proved;
  std::size_t proved = 0;
  for (const GeneralResult& result : results) {
    status = worse(status, status_of(result.verdict()));
    proved += result.verdict() == Verdict::proved ? 1U : 0U;
  }
  print_result(fmt::format("\n{} of {} statements are proved for all automata.\n", proved, results.size()));
  return status;
}

Status print_artifact(CertificateFolder& folder, const Options& options, const std::vector<GeneralResult>& general,
                      const std::vector<PaperResult>& examples) {
  const Confirmations found = write_artifact(folder, general, examples, print_message);
  const Status status = print_failures(found);
  std::string text = count_text(found.general, "general proofs and countermodels");
  if (!examples.empty()) text += "\n" + count_text(found.examples, "certificates");
  print_result(
      fmt::format("{} Open {}.\n", text, (std::filesystem::path(options.certificate) / "index.html").string()));
  return status;
}

}  // namespace tacert
