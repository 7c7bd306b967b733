#include <fmt/core.h>

#include "cli/corrigendum.hpp"
#include "cli/results.hpp"
#include "cli/warm_heap.hpp"

namespace tacert {
namespace {

Status print_general(const std::vector<GeneralResult>& results) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(results.size());
  for (const GeneralResult& result : results)
    rows.push_back(
        {std::string(result.theory.title), std::string(result.theory.statement), palette()(result.verdict())});
  print_result(table_text(rows, ""));
  return print_count(results);
}

Status print_examples(const std::vector<PaperResult>& results) {
  std::vector<std::vector<std::string>> rows{{"", "claim", "expected", "found"}};
  std::size_t matching = 0;
  for (const PaperResult& result : results) {
    const bool matches = result.matches();
    matching += matches ? 1U : 0U;
    rows.push_back({result.title, result.statement, result.expected, result.found,
                    palette().as(matches ? Verdict::proved : Verdict::refuted, matches ? "ok" : "MISMATCH")});
  }
  print_result(
      fmt::format("\n{}\n{} of {} results match the corrigendum.\n", table_text(rows, ""), matching, results.size()));
  return matching == results.size() ? Status::proved : Status::refuted;
}

Status check_corrigendum(const Options& options, Worker& /*worker*/) {
  std::optional<CertificateFolder> folder = artifact_folder(options);
  warm_heap();
  Checker& checker = shared_checker(options);
  const std::vector<GeneralResult> general = prove_theorems(checker);
  std::vector<PaperResult> examples = check_paper(checker);
  if (folder) examples.push_back(check_printed_pur_map(checker));

  print_result("Corrections to A Menagerie of Timed Automata (Keiren, Fontana, Cleaveland; arXiv:1602.07165)\n\n");
  Status status = print_general(general);
  status = worse(status, print_examples(examples));
  return folder ? worse(status, print_artifact(*folder, options, general, examples)) : status;
}

}  // namespace

Status run_paper(const Options& options) { return run_in_worker(options, check_corrigendum); }

}  // namespace tacert
