#include "paper/artifact.hpp"

#include <fmt/core.h>

#include "certificates/certificate.hpp"
#include "formats/escape.hpp"
#include "report/html.hpp"
#include "report/page.hpp"

namespace tacert {
namespace {

constexpr const char* introduction = R"(<h1>Evidence for <i>Corrections to A Menagerie of Timed Automata</i></h1>
<p class="quiet">Keiren, Fontana and Cleaveland, arXiv:1602.07165</p>
<p>Each row is a claim of the note. “As drawn” means that the automaton computed has the locations, invariants, starts,
urgency and edges of the note's figure. A theorem is checked on one automaton, not for all. The report shows the result;
the certificate holds the models and the SMT-LIB queries, which <code>z3 FILE</code> and
<code>cvc5 --incremental FILE</code> run. <code>tacert recheck</code> on this folder checks all certificates again.</p>
<table><tr><th></th><th>claim</th><th>expected</th><th>found</th><th>rechecked by cvc5</th><th>evidence</th></tr>
)";

constexpr const char* closing = R"(</table>
<p class="quiet">The evidence for Example 1 is the run that the baseline semantics has and a strict one lacks, so its report
reads “refuted”. The last row is a slip of the note: as printed, PUR's map sends (l, ν₀) to a copy that only initial
locations have. No such state is reachable, so the theorem stands.</p>
)";

std::string row_of(const PaperResult& result, const Recheck& checked) {
  const bool confirmed = checked.confirmation == Confirmation::confirmed;
  return fmt::format(
      R"(<tr><td>{0}</td><td>{1}</td><td>{2}</td><td><b class="{3}">{4}</b></td><td><b class="{5}">{6}</b>{7}</td>)"
      R"(<td><a href="{8}.html">report</a>, <a href="{8}/manifest.json">certificate</a></td></tr>)"
      "\n",
      escaped_markup(result.title), escaped_markup(result.statement), escaped_markup(result.expected),
      result.matches() ? "proved" : "refuted", escaped_markup(result.found), confirmed ? "proved" : "refuted",
      name_of(checked.confirmation), confirmed ? "" : ": " + escaped_markup(checked.summary), result.id);
}

}  // namespace

std::vector<Recheck> write_artifact(const std::filesystem::path& folder, const std::vector<PaperResult>& results,
                                    const Warn& warn) {
  CertificateFolder artifact(folder);
  std::vector<Recheck> rechecks;
  std::string rows;
  for (const PaperResult& result : results) {
    rechecks.push_back(recheck(artifact.write(result.id, result.claim, result.outcome), SolverProgram::cvc5).at(0));
    artifact.list(result.id);
    const std::string back = fmt::format("<p><a href=\"index.html\">All claims</a> › {}: {}</p>\n",
                                         escaped_markup(result.title), escaped_markup(result.statement));
    artifact.add_file(result.id + ".html",
                      html_page(result.title, back + html_section(result.claim, result.outcome, 0, warn)));
    rows += row_of(result, rechecks.back());
  }
  artifact.add_file("index.html", html_page("Evidence for the corrigendum", introduction + rows + closing));
  artifact.commit();
  return rechecks;
}

}  // namespace tacert
