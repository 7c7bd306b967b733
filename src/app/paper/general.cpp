#include "paper/general.hpp"

#include <fmt/format.h>

#include "checks/claims.hpp"
#include "paper/countermodel.hpp"
#include "theorems/prover.hpp"

namespace tacert {
namespace {

GeneralResult::Countermodel refute(Checker& checker, const Theory& theory, std::string text) {
  const std::string id = countermodel_name_of(theory.id);
  Automaton automaton = load_model({id + ".tck", text});
  PaperResult check;
  if (theory.id == TheoryId::pur_map_as_printed) {
    check = check_printed_pur_map(checker, automaton);
  } else {
    const Conversion conversion =
        theory.id == TheoryId::inv_original ? Conversion::inv_original : Conversion::urg_original;
    check.claim = conversion_claim(checker, conversion, std::move(automaton));
    check.outcome = checker.check(check.claim);
    const auto& word = check.outcome.word();
    check.expected = "loses behaviour";
    check.found = word && word->accepted_by == Side::source ? check.expected : name_of(check.outcome.verdict());
  }
  check.id = id;
  check.title = theory.title;
  check.statement = "on Z3's countermodel";
  return {std::move(text), std::move(check)};
}

}  // namespace

Verdict GeneralResult::verdict() const {
  Verdict all = Verdict::proved;
  for (const auto& [question, verdict] : answers) all = together(all, verdict);
  // Reading a countermodel as an automaton is a guess, so its failure refutes nothing.
  return all == Verdict::proved && countermodel && !countermodel->check.matches() ? Verdict::unknown : all;
}

GeneralResult prove(Checker& checker, Theory theory) {
  GeneralResult result{std::move(theory)};
  Prover prover(result.theory);
  for (const TheoryQuery& question : prover.questions()) {
    const Verdict verdict = prover.ask(result.answers.size());
    result.answers.emplace_back(question, verdict);
    if (question.kind == TheoryQuery::Kind::countermodel && verdict == Verdict::proved)
      result.countermodel = refute(checker, result.theory, automaton_in(prover.model()));
  }
  return result;
}

std::vector<GeneralResult> prove_theorems(Checker& checker) {
  std::vector<GeneralResult> results;
  for (Theory& each : all_theories()) results.push_back(prove(checker, std::move(each)));
  return results;
}

std::string hypotheses_text(const Theory& theory) {
  const std::vector<Formula> all = hypotheses_of(theory);
  return all.empty() ? "none" : fmt::format("{}", fmt::join(all, ", "));
}

}  // namespace tacert
