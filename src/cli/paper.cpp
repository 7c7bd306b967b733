#include "driver/paper.hpp"

#include <fmt/core.h>

#include "cli/results.hpp"
#include "cli/terminal.hpp"

namespace tacert {

Status run_paper(const Options& options) {
  const std::vector<PaperResult> results = check_paper(shared_checker(options));
  std::vector<std::vector<std::string>> rows{{"", "claim", "expected", "found"}};
  std::size_t matching = 0;
  for (const PaperResult& result : results) {
    const bool matches = result.matches();
    matching += matches ? 1 : 0;
    rows.push_back({result.title, result.statement, result.expected, result.found,
                    palette().as(matches ? Verdict::proved : Verdict::refuted, matches ? "ok" : "MISMATCH")});
  }
  print_result(
      fmt::format("Corrections to A Menagerie of Timed Automata (Keiren, Fontana, Cleaveland; arXiv:1602.07165)\n\n{}\n"
                  "{} of {} results match the note.\n",
                  table_text(rows, ""), matching, results.size()));
  return matching == results.size() ? Status::proved : Status::refuted;
}

}  // namespace tacert
