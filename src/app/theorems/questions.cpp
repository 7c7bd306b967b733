// Only the proofs establish anything. The other questions guard against a proof that is empty: one from hypotheses that
// contradict each other, or of a conclusion that holds whatever they say.

#include "theorems/questions.hpp"

#include <fmt/format.h>

namespace tacert {
namespace {

constexpr Formula small = "small";
constexpr std::size_t line_width = 120;

bool is_about_networks(TheoryId id) { return id == TheoryId::networks || id == TheoryId::network_updates; }
bool is_about_relations(TheoryId id) { return id == TheoryId::relations || id == TheoryId::relation_updates; }

std::string_view companion_of(TheoryId id) {
  if (is_about_networks(id)) return "“The rule” in tacert's docs/networks.md";
  if (is_about_relations(id)) return "“The rule” in tacert's docs/relations.md";
  return "Corrections to A Menagerie of Timed Automata (arXiv:1602.07165), the note";
}

/// A further assertion never makes a `sat` wrong, and without this one a search for a model need not end.
std::string definition_of_small(const Theory& theory) {
  if (!theory.model_size) return "";
  std::string text = fmt::format(
      "\n; Models are sought where no sort has more than {} elements. No proof assumes that.\n"
      "(define-fun {} () Bool\n  (and",
      *theory.model_size, small);
  for (const Definitions::Entry& entry : theory.definitions.entries()) {
    if (!entry.command.starts_with("(declare-sort")) continue;
    std::vector<std::string> elements;
    std::vector<std::string> cases;
    for (unsigned index = 1; index <= *theory.model_size; ++index) {
      elements.push_back(fmt::format("(x{} {})", index, entry.symbol));
      cases.push_back(fmt::format("(= x x{})", index));
    }
    text += fmt::format("\n   (exists ({}) (forall ((x {})) (or {})))", fmt::join(elements, " "), entry.symbol,
                        fmt::join(cases, " "));
  }
  return text + "))\n";
}

std::string query_text(const TheoryQuery& question) {
  std::string text = "(push 1) (assert " + question.term() + ")";
  constexpr std::string_view ending = "(check-sat) (pop 1)\n";
  const bool fits = text.size() + ending.size() <= line_width;
  for (std::size_t start = 0; text.size() - start > line_width;) {
    start = text.rfind(' ', start + line_width);
    text.insert(start++, "\n ");
  }
  return text.append(fits ? " " : "\n").append(ending);
}

std::string comment_on(const TheoryQuery& question) {
  switch (question.kind) {
    case TheoryQuery::Kind::proof: return fmt::format("\n; unsat: {} holds", question.goal.conclusion);
    case TheoryQuery::Kind::need: return fmt::format("; sat: it needs {}", question.lacking);
    case TheoryQuery::Kind::model:
      return fmt::format("\n; sat: the hypotheses have a model, with {}", question.goal.hypotheses.back());
    case TheoryQuery::Kind::countermodel: break;
  }
  return fmt::format("\n; sat: {} fails", question.goal.conclusion);
}

}  // namespace

std::string TheoryQuery::term() const {
  std::vector<std::string> parts(goal.hypotheses.begin(), goal.hypotheses.end());
  if (is_small) parts.emplace(parts.begin(), small);
  if (kind != Kind::model) parts.push_back(fmt::format("(not {})", goal.conclusion));
  return parts.size() == 1 ? parts[0] : fmt::format("(and {})", fmt::join(parts, " "));
}

std::vector<TheoryQuery> questions_of(const Theory& theory) {
  std::vector<TheoryQuery> questions;
  for (const Goal& goal : theory.goals) {
    questions.push_back({TheoryQuery::Kind::proof, goal});
    for (const Formula hypothesis : goal.hypotheses) {
      questions.push_back({TheoryQuery::Kind::need, goal, hypothesis});
      std::erase(questions.back().goal.hypotheses, hypothesis);
    }
  }
  for (const Formula situation : theory.situations) {
    questions.push_back({TheoryQuery::Kind::model, {{}, hypotheses_of(theory)}});
    questions.back().goal.hypotheses.push_back(situation);
  }
  if (theory.fallacy) questions.push_back({TheoryQuery::Kind::countermodel, *theory.fallacy});
  for (TheoryQuery& each : questions) each.is_small = each.expects_sat() && theory.model_size;
  return questions;
}

std::string preamble_of(const Theory& theory) {
  return theory.definitions.text() + "\n; ---- The queries\n" + definition_of_small(theory);
}

std::string script_of(const Theory& theory) {
  std::string text = fmt::format(
      "; {}: {}.\n"
      "; To be read beside {}.\n"
      "; `z3 FILE` and `cvc5 --incremental {} FILE` answer the queries at the end.\n"
      "(set-logic ALL)\n{}",
      theory.title, theory.statement, companion_of(theory.id), fmt::join(cvc5_options_for(theory.id), " "),
      preamble_of(theory));
  for (const TheoryQuery& question : questions_of(theory)) text += comment_on(question) + "\n" + query_text(question);
  return text;
}

std::string file_name_of(TheoryId id) { return std::string(name_of(id)) + ".smt2"; }

std::string countermodel_name_of(TheoryId id) { return std::string(name_of(id)) + "-countermodel"; }

std::vector<std::string> cvc5_options_for(TheoryId id) {
  // Finite models are found much faster, but not under a quantifier over the reals.
  if (is_about_networks(id)) return {"--finite-model-find", "--e-matching", "--uf-ss=no-minimal"};
  if (is_about_relations(id))
    return {"--finite-model-find", "--e-matching", "--uf-ss=no-minimal", "--prenex-quant=none"};
  return {"--mbqi"};
}

}  // namespace tacert
