#include "paper/artifact.hpp"

#include <fmt/format.h>

#include "report/html.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

/// With quantifiers, a solver need not end.
constexpr std::chrono::minutes time_for_a_theory{2};

constexpr const char* introduction = R"(<h1>Evidence for <i>Corrections to A Menagerie of Timed Automata</i></h1>
<p class="quiet">Keiren, Fontana and Cleaveland, arXiv:1602.07165</p>
<p><code>tacert recheck</code> on this folder checks the SMT-LIB files and the certificates again. This page and the
reports only present them.</p>
<h2>For all automata</h2>
<p>Each row is one commented SMT-LIB file, whose head says how to run it with Z3 or cvc5.
It proves the statement under the hypotheses listed, and shows that they have a model and that each is needed. Where
something fails, Z3's countermodel is turned into an automaton, which the ordinary checker refutes.</p>
<table><tr><th></th><th>statement</th><th>hypotheses</th><th>found</th><th>rechecked by cvc5</th><th>evidence</th></tr>
)";

constexpr const char* examples_introduction = R"(<h2>On single automata</h2>
<p>Each row is a claim of the corrigendum. “As drawn” means that the automaton computed has the locations, invariants,
starts, urgency and edges of the figure. The report shows the result; the certificate holds the models and the SMT-LIB
queries, which <code>z3 FILE</code> and <code>cvc5 --incremental FILE</code> run.</p>
<table><tr><th></th><th>claim</th><th>expected</th><th>found</th><th>rechecked by cvc5</th><th>evidence</th></tr>
)";

constexpr const char* examples_closing = R"(</table>
<p class="quiet">The evidence for Example 1 is the run that the baseline semantics has and a strict one lacks, so its report
reads “refuted”. The last row is a slip of the corrigendum: as printed, PUR's map sends (l, ν₀) to a copy that only
initial locations have. No such state is reachable, so the theorem stands.</p>
)";

std::string coloured(Verdict verdict, std::string_view text) {
  return fmt::format(R"(<b class="{}">{}</b>)", name_of(verdict), escaped_markup(text));
}

/// The cells of text come first, and are escaped here.
std::string row_of(const std::array<std::string_view, 3>& texts, const std::string& found, const Recheck& checked,
                   const std::string& links) {
  std::string row = "<tr>";
  for (const std::string_view text : texts) row += "<td>" + escaped_markup(text) + "</td>";
  return fmt::format("{}<td>{}</td><td>{}{}</td><td>{}</td></tr>\n", row, found,
                     coloured(verdict_of(checked.confirmation), name_of(checked.confirmation)),
                     checked.confirmation == Confirmation::confirmed ? "" : ": " + escaped_markup(checked.summary),
                     links);
}

/// Writes the certificate and the report, and gives the row of the index.
std::string add_result(CertificateFolder& folder, const PaperResult& result, std::string_view third_cell,
                       const Warn& warn, std::vector<Recheck>& rechecks) {
  rechecks.push_back(recheck(folder.write(result.id, result.claim, result.outcome), SolverProgram::cvc5).at(0));
  rechecks.back().folder = result.id;
  folder.list(result.id);
  const std::string back = fmt::format("<p><a href=\"index.html\">All claims</a> › {}: {}</p>\n",
                                       escaped_markup(result.title), escaped_markup(result.statement));
  folder.add_file(result.id + ".html",
                  html_page(result.title, back + html_section(result.claim, result.outcome, 0, warn)));
  return row_of(
      {result.title, result.statement, third_cell},
      coloured(result.matches() ? Verdict::proved : Verdict::refuted, result.found), rechecks.back(),
      fmt::format(R"(<a href="{0}.html">report</a>, <a href="{0}/manifest.json">certificate</a>)", result.id));
}

}  // namespace

Confirmations write_artifact(CertificateFolder& folder, const std::vector<GeneralResult>& general,
                             const std::vector<PaperResult>& examples, const Warn& warn) {
  Confirmations confirmations;
  std::string page = introduction;
  for (const GeneralResult& result : general) {
    const Theory& theory = result.theory;
    const Budget budget(time_for_a_theory, {});
    confirmations.general.push_back(recheck_theory(folder.add_theory(theory), theory, SolverProgram::cvc5, budget));
    confirmations.general.back().folder = file_name_of(theory.id);
    const std::string hypotheses = fmt::to_string(fmt::join(hypotheses_of(theory), ", "));
    page += row_of({theory.title, theory.statement, hypotheses.empty() ? "none" : hypotheses},
                   coloured(result.verdict(), name_of(result.verdict())), confirmations.general.back(),
                   fmt::format(R"(<a href="{0}">SMT-LIB</a>)", file_name_of(theory.id)));
    if (result.countermodel) page += add_result(folder, result.countermodel->check, "", warn, confirmations.general);
  }
  page += "</table>\n";
  for (const char* each : coverage) page += "<p>" + escaped_markup(each) + "</p>\n";
  if (!examples.empty()) {
    page += examples_introduction;
    for (const PaperResult& result : examples)
      page += add_result(folder, result, result.expected, warn, confirmations.examples);
    page += examples_closing;
  }
  folder.add_file("index.html", html_page("Evidence for the corrigendum", page));
  folder.commit();
  return confirmations;
}

}  // namespace tacert
