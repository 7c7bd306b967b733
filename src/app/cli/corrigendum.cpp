// `theorems` shows each proof for all automata. `paper` gives them a row each, and adds the examples.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "cli/memory.hpp"
#include "cli/results.hpp"
#include "paper/artifact.hpp"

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

/// One row for each theory.
std::string general_table(const std::vector<GeneralResult>& results) {
  std::vector<std::vector<std::string>> rows;
  rows.reserve(results.size());
  for (const GeneralResult& result : results)
    rows.push_back(
        {std::string(result.theory.title), std::string(result.theory.statement), palette()(result.verdict())});
  return table_text(rows, "");
}

Status print_examples(const std::vector<PaperResult>& results) {
  std::vector<std::vector<std::string>> rows{{"", "claim", "expected", "found"}};
  for (const PaperResult& result : results) {
    const bool matches = result.matches();
    rows.push_back({result.title, result.statement, result.expected, result.found,
                    palette().as(matches ? Verdict::proved : Verdict::refuted, matches ? "ok" : "MISMATCH")});
  }
  const auto matching = static_cast<std::size_t>(std::ranges::count_if(results, &PaperResult::matches));
  print_result(
      fmt::format("\n{}\n{} of {} results match the corrigendum.\n", table_text(rows, ""), matching, results.size()));
  return matching == results.size() ? Status::proved : Status::refuted;
}

/// Prints how many are proved, and gives the status.
Status print_count(const std::vector<GeneralResult>& results) {
  Status status = Status::proved;
  for (const GeneralResult& result : results) status = worse(status, status_of(result.verdict()));
  print_result(fmt::format("\n{} of {} statements are proved for all automata.\n",
                           std::ranges::count(results, Verdict::proved, &GeneralResult::verdict), results.size()));
  return status;
}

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

/// Writes the artifact, prints what cvc5 confirms of it, and gives the status.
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

Status check_corrigendum(const Options& options, bool with_examples) {
  // Opened before the work, so that a bad path shows at once.
  std::optional<CertificateFolder> folder;
  if (!options.certificate.empty()) folder.emplace(options.certificate);
  warm_heap();
  Checker& checker = shared_checker(options);
  std::vector<GeneralResult> general;
  for (Theory& each : all_theories()) general.push_back(prove(checker, std::move(each)));
  std::vector<PaperResult> examples;
  if (with_examples) {
    examples = check_paper(checker);
    if (folder) examples.push_back(check_printed_pur_map(checker));
    print_result("Corrections to A Menagerie of Timed Automata (Keiren, Fontana, Cleaveland; arXiv:1602.07165)\n\n");
    print_result(general_table(general));
  } else {
    for (const GeneralResult& result : general)
      print_result((&result == general.data() ? "" : "\n") + general_text(result));
    print_result(fmt::format("\n{}\n", fmt::join(coverage, "\n")));
  }
  Status status = print_count(general);
  if (!examples.empty()) status = worse(status, print_examples(examples));
  return folder ? worse(status, print_artifact(*folder, options, general, examples)) : status;
}

}  // namespace

Status run_paper(const Options& options, Worker& /*worker*/) { return check_corrigendum(options, true); }

Status run_theorems(const Options& options, Worker& /*worker*/) { return check_corrigendum(options, false); }

}  // namespace tacert
