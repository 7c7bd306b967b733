#include "paper/paper.hpp"

#include <fmt/core.h>

#include <set>

#include "checks/claims.hpp"
#include "conversions/conversions.hpp"
#include "interpreter/transition_system.hpp"
#include "report/phrases.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

constexpr const char* declarations = "system:example\nevent:a\nclock:1:x\nprocess:P\n";

// The figures, in TChecker's format. The corrigendum's l′_d is l0_d here, and its l′_{0,u} is l0_u.
constexpr const char* figure_1 = R"(location:P:l0{initial: : invariant:x>1}
location:P:l1{}
edge:P:l0:l1:a{}
)";
constexpr const char* figure_2 = R"(location:P:l0_d{initial: : invariant:0}
location:P:l0{invariant:x>1}
location:P:l1{}
location:P:l0_u{urgent:}
location:P:l1_u{urgent:}
edge:P:l0:l1:a{}
edge:P:l0_u:l1:a{}
)";
constexpr const char* figure_3 = R"(location:P:l0_u{initial: : urgent:}
location:P:l1{}
location:P:l0{invariant:x>1}
location:P:l1_u{urgent:}
edge:P:l0:l1:a{}
edge:P:l0_u:l1:a{}
)";
constexpr const char* figure_4 = R"(location:P:l0_d{initial: : invariant:0}
location:P:l0{invariant:x>1}
location:P:l1{}
edge:P:l0:l1:a{}
)";
constexpr const char* figure_6 = R"(location:P:l0_u{initial: : urgent:}
location:P:l1{}
location:P:l0{invariant:x>1}
edge:P:l0_u:l1:a{}
edge:P:l0:l1:a{}
)";

// The corrigendum's example has no guard and no reset, so the theorems are tried on one that uses each case of their
// proofs: two starts, of which one is violated, and edges that enter an invariant or miss it.
constexpr const char* richer_model = R"(system:richer
event:a
event:b
clock:1:x
clock:1:y
process:P
location:P:l0{initial: : invariant:x>=1}
location:P:l1{initial: : invariant:x<=2}
location:P:l2{invariant:x>1&&y<3}
edge:P:l0:l1:a{do:y=0}
edge:P:l1:l2:b{provided:y<=2}
edge:P:l2:l0:a{do:x=0}
edge:P:l2:l1:b{provided:y>=1 : do:x=0}
)";

Automaton figure(const char* body) { return load_model({"example1.tck", std::string(declarations) + body}); }

std::multiset<std::string> facts_of(const Automaton& automaton) {
  std::multiset<std::string> facts;
  for (const Location& l : automaton.locations) {
    facts.insert(fmt::format("{}{}location {} ({})", l.initial ? "initial " : "", l.urgent.is_false() ? "" : "urgent ",
                             l.name, to_text(l.invariant)));
  }
  for (const Edge& e : automaton.edges) {
    facts.insert(fmt::format("edge {} -{}-> {} ({}; {})", automaton.locations[e.source].name,
                             automaton.actions[e.action], automaton.locations[e.target].name, to_text(e.guard),
                             to_text(e.update)));
  }
  return facts;
}

std::string against_figure(const Automaton& computed, const char* body) {
  const std::string difference = difference_from_figure(computed, figure(body));
  return difference.empty() ? "as drawn" : difference;
}

std::string verdict_text(const Claim& claim, const Outcome& outcome) {
  const auto& word = outcome.word();
  if (!word) return name_of(outcome.verdict());
  return fmt::format("{}: {} in {} only", name_of(outcome.verdict()), word_text(word->word, claim),
                     name_of(word->accepted_by));
}

/// The corrigendum's text defines the automaton, independently of its figure.
Automaton first_example() {
  Automaton automaton = figure(figure_1);
  const Variable x = Variable::clock("x");
  const std::array origins{automaton.locations.front().origin, automaton.locations.back().origin,
                           automaton.edges.front().origin};
  automaton.locations = {{.name = "l0",
                          .invariant = comparison(cell(x), Relation::greater, number(1)),
                          .initial = true,
                          .origin = origins[0]},
                         {.name = "l1", .origin = origins[1]}};
  automaton.edges = {{LocationId(0), LocationId(1), ActionId(0), origins[2]}};
  return automaton;
}

PaperResult check_first_example(Checker& checker, const Automaton& example) {
  // Against the strict semantics, so that the evidence is a run: the one that a false invariant was thought to forbid.
  Claim claim = comparison_claim({Semantics::baseline, Semantics::strict}, as_network(example), as_network(example));
  Outcome outcome = checker.check(claim);
  const TransitionSystem baseline(*claim.source, Semantics::baseline);
  const bool runs = baseline.accepts({Events{{lone, ActionId(0)}}, Rational(1)}) &&
                    !baseline.satisfies_invariant(baseline.initial_states().at(0));
  return {"example-1",
          "Example 1",
          "a false initial invariant can act",
          "as drawn; runs [a, wait 1]",
          against_figure(example, figure_1) + (runs ? "; runs [a, wait 1]" : "; has no such run"),
          std::move(claim),
          std::move(outcome)};
}

}  // namespace

std::string difference_from_figure(const Automaton& computed, const Automaton& figure) {
  const std::multiset<std::string> ours = facts_of(computed);
  const std::multiset<std::string> drawn = facts_of(figure);
  for (const std::string& fact : drawn) {
    if (ours.count(fact) < drawn.count(fact)) return "lacks " + fact;
  }
  for (const std::string& fact : ours) {
    if (ours.count(fact) > drawn.count(fact)) return "has extra " + fact;
  }
  return "";
}

std::vector<PaperResult> check_paper(Checker& checker) {
  struct Item {
    const char* id;
    const char* title;
    const char* statement;
    Conversion conversion;
    const char* figure;
    const char* verdict;
  };
  constexpr const char* loses_a = "refuted: [a] in source only";
  constexpr std::array<Item, 8> items{{
      {"example-2", "Example 2", "the 2014 INV loses behaviour", Conversion::inv_original, figure_2, loses_a},
      {"example-3", "Example 3", "the corrected INV keeps it", Conversion::inv, figure_3, "proved"},
      {"example-4", "Example 4", "the 2014 URG loses behaviour", Conversion::urg_original, figure_4, loses_a},
      {"example-5", "Example 5", "the corrected URG changes nothing", Conversion::urg, figure_1, "proved"},
      {"example-6", "Example 6", "after PUR, every invariant holds", Conversion::pur, figure_6, "proved"},
      {"theorem-5.5", "Theorem 5.5", "INV, on a richer automaton", Conversion::inv, nullptr, "proved"},
      {"theorem-5.6", "Theorem 5.6", "URG, on a richer automaton", Conversion::urg, nullptr, "proved"},
      {"theorem-pur", "PUR theorem", "PUR, on a richer automaton", Conversion::pur, nullptr, "proved"},
  }};
  const Automaton example = first_example();
  const Automaton richer = load_model({"richer.tck", richer_model});
  std::vector<PaperResult> results{check_first_example(checker, example)};
  for (const Item& item : items) {
    const bool drawn = item.figure != nullptr;
    Claim claim = conversion_claim(checker, item.conversion, drawn ? example : richer);
    Outcome outcome = checker.check(claim);
    std::string found =
        (drawn ? against_figure(as_automaton(*claim.target), item.figure) + "; " : "") + verdict_text(claim, outcome);
    results.push_back({item.id, item.title, item.statement, std::string(drawn ? "as drawn; " : "") + item.verdict,
                       std::move(found), std::move(claim), std::move(outcome)});
  }
  return results;
}

PaperResult check_printed_pur_map(Checker& checker) {
  return check_printed_pur_map(checker, load_model({"richer.tck", richer_model}));
}

PaperResult check_printed_pur_map(Checker& checker, const Automaton& source) {
  Claim claim = comparison_claim({.scope = Scope::all}, as_network(source), as_network(pur(source).automaton));
  claim.map = {pur_map_as_printed(source)};
  Outcome outcome = checker.check(claim);
  const Counterexample* found = outcome.counterexample();
  std::string text =
      found == nullptr ? name_of(outcome.verdict()) : fmt::format("fails {}", name_of(found->witness.obligation));
  return {"pur-map-as-printed", "PUR's map",      "as printed, on all states", "fails map-total",
          std::move(text),      std::move(claim), std::move(outcome)};
}

}  // namespace tacert
