#include "paper/general.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "checks/claims.hpp"
#include "theorems/prover.hpp"

namespace tacert {
namespace {

class Structure {
 public:
  explicit Structure(const z3::model& model) : model_(model) {}

  /// Empty if the model has no use for the sort.
  std::vector<z3::expr> elements(const char* name) const {
    z3::context& context = model_.ctx();
    std::vector<z3::expr> all;
    for (unsigned index = 0; index < Z3_model_get_num_sorts(context, model_); ++index) {
      const z3::sort each(context, Z3_model_get_sort(context, model_, index));
      if (each.name().str() != name) continue;
      for (const z3::expr& element : z3::expr_vector(context, Z3_model_get_sort_universe(context, model_, each)))
        all.push_back(element);
    }
    return all;
  }

  z3::expr value(const char* function, const std::vector<z3::expr>& arguments, const char* sort) const {
    return applied(function, arguments, model_.ctx().uninterpreted_sort(sort));
  }

  bool holds(const char* predicate, const std::vector<z3::expr>& arguments) const {
    return applied(predicate, arguments, model_.ctx().bool_sort()).is_true();
  }

 private:
  z3::expr applied(const char* name, const std::vector<z3::expr>& arguments, const z3::sort& range) const {
    z3::sort_vector domain(model_.ctx());
    for (const z3::expr& argument : arguments) domain.push_back(argument.get_sort());
    const z3::func_decl function = model_.ctx().function(name, domain, range);
    return model_.eval(function(static_cast<unsigned>(arguments.size()), arguments.data()), true);
  }

  const z3::model& model_;
};

std::size_t place_of(const z3::expr& element, const std::vector<z3::expr>& all) {
  const auto found = std::ranges::find_if(all, [&](const z3::expr& each) { return z3::eq(each, element); });
  return static_cast<std::size_t>(found - all.begin());
}

/// An automaton with one clock, in TChecker's format, that is at time 0 what a model of smt/automaton.smt2 is at ν₀. It
/// is only a guess at a counterexample, for the checker to judge.
std::string automaton_in(const z3::model& model) {
  const Structure structure(model);
  const z3::expr start = structure.value("v0", {}, "Valuation");
  const std::vector<z3::expr> locations = structure.elements("Location");
  const std::vector<z3::expr> actions = structure.elements("Action");

  std::string text = "system:countermodel\n";
  for (std::size_t index = 0; index < actions.size(); ++index) text += fmt::format("event:a{}\n", index);
  text += "clock:1:x\nprocess:P\n";
  for (std::size_t index = 0; index < locations.size(); ++index) {
    std::vector<const char*> attributes;
    if (structure.holds("L0", {locations[index]})) attributes.push_back("initial:");
    if (structure.holds("Lu", {locations[index]})) attributes.push_back("urgent:");
    if (!structure.holds("I", {locations[index], start})) attributes.push_back("invariant:x>1");
    text += fmt::format("location:P:l{}{{{}}}\n", index, fmt::join(attributes, " : "));
  }
  for (const z3::expr& edge : structure.elements("Edge")) {
    if (!structure.holds("guard", {edge, start})) continue;
    text += fmt::format("edge:P:l{}:l{}:a{}{{}}\n", place_of(structure.value("source", {edge}, "Location"), locations),
                        place_of(structure.value("target", {edge}, "Location"), locations),
                        place_of(structure.value("action", {edge}, "Action"), actions));
  }
  return text;
}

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

}  // namespace tacert
