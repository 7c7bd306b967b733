#include <fmt/format.h>

#include <sstream>

#include "cli/corrigendum.hpp"
#include "cli/results.hpp"
#include "cli/warm_heap.hpp"

namespace tacert {
namespace {

std::string answer_line(std::string_view name, Verdict verdict, std::string_view word, const std::string& remark = "") {
  const std::string padding(remark.empty() ? 0 : 9 - word.size(), ' ');
  return fmt::format("  {:<22} {}{}{}\n", name, palette().as(verdict, std::string(word)), padding, remark);
}

std::string answer_line(const TheoryQuery& question, Verdict verdict) {
  const auto& [conclusion, hypotheses] = question.goal;
  const bool expected = verdict == Verdict::proved;
  if (question.kind == TheoryQuery::Kind::proof) {
    return answer_line(conclusion, verdict, name_of(verdict),
                       hypotheses.empty() ? "" : fmt::format("needs {}", fmt::join(hypotheses, ", ")));
  }
  if (question.kind == TheoryQuery::Kind::need) {
    return expected ? ""
                    : answer_line("", verdict, name_of(verdict), fmt::format("that it needs {}", question.lacking));
  }
  if (question.kind == TheoryQuery::Kind::model)
    return answer_line("the hypotheses", verdict, expected ? "can hold" : "in doubt",
                       fmt::format("together with {}", hypotheses.back()));
  return expected ? answer_line(conclusion, verdict, "fails", "as expected, on this automaton from Z3's countermodel:")
                  : answer_line(conclusion, verdict, "missing", "the countermodel that was expected");
}

std::string indented(const std::string& text) {
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) result += "    " + line + "\n";
  return result;
}

std::string general_text(const GeneralResult& result) {
  std::string text = fmt::format("{}: {}\n", palette().bold(std::string(result.theory.title)), result.theory.statement);
  for (const auto& [question, verdict] : result.answers) text += answer_line(question, verdict);
  if (const auto& found = result.countermodel) {
    Narrative story = narrate(found->check.claim, found->check.outcome);
    story.reasons.clear();
    text += indented(found->automaton) + fmt::format("  The ordinary checker says {}:\n{}",
                                                     name_of(found->check.outcome.verdict()), indented(text_of(story)));
  }
  return text;
}

Status prove_corrigendum(const Options& options, Worker& /*worker*/) {
  std::optional<CertificateFolder> folder = artifact_folder(options);
  warm_heap();
  const std::vector<GeneralResult> results = prove_theorems(shared_checker(options));
  for (const GeneralResult& result : results)
    print_result((&result == results.data() ? "" : "\n") + general_text(result));
  const Status status = print_count(results);
  return folder ? worse(status, print_artifact(*folder, options, results, {})) : status;
}

}  // namespace

Status run_theorems(const Options& options) { return run_in_worker(options, prove_corrigendum); }

}  // namespace tacert
