#include <fmt/core.h>

#include "cli/results.hpp"
#include "cli/warm_heap.hpp"
#include "cli/worker.hpp"
#include "paper/artifact.hpp"

namespace tacert {
namespace {

Status check_corrigendum(const Options& options, Worker& /*worker*/) {
  warm_heap();
  Checker& checker = shared_checker(options);
  std::vector<PaperResult> results = check_paper(checker);
  std::vector<Recheck> rechecks;
  if (!options.certificate.empty()) {
    results.push_back(check_printed_pur_map(checker));
    rechecks = write_artifact(options.certificate, results, print_message);
  }

  std::vector<std::vector<std::string>> rows{{"", "claim", "expected", "found"}};
  std::size_t matching = 0;
  for (const PaperResult& result : results) {
    const bool matches = result.matches();
    matching += matches ? 1U : 0U;
    rows.push_back({result.title, result.statement, result.expected, result.found,
                    palette().as(matches ? Verdict::proved : Verdict::refuted, matches ? "ok" : "MISMATCH")});
  }
  print_result(
      fmt::format("Corrections to A Menagerie of Timed Automata (Keiren, Fontana, Cleaveland; arXiv:1602.07165)\n\n{}\n"
                  "{} of {} results match the note.\n",
                  table_text(rows, ""), matching, results.size()));
  Status status = matching == results.size() ? Status::proved : Status::refuted;
  if (rechecks.empty()) return status;

  std::size_t confirmed = 0;
  for (std::size_t index = 0; index < rechecks.size(); ++index) {
    status = worse(status, status_of(verdict_of(rechecks[index].confirmation)));
    if (rechecks[index].confirmation == Confirmation::confirmed) {
      ++confirmed;
    } else {
      print_message(fmt::format("{} is not confirmed: {}", results[index].title, rechecks[index].summary));
    }
  }
  print_result(fmt::format("cvc5 confirms {} of {} certificates. Open {}.\n", confirmed, rechecks.size(),
                           (std::filesystem::path(options.certificate) / "index.html").string()));
  return status;
}

}  // namespace

Status run_paper(const Options& options) { return run_in_worker(options, check_corrigendum); }

}  // namespace tacert
