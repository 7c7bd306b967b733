#include "support/models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "interpreter/transition_system.hpp"
#include "parsing/program.hpp"
#include "report/phrases.hpp"
#include "writers/tchecker/writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert::test {

Checker& checker() {
  static Checker instance;
  return instance;
}

Automaton read(const std::string& text) { return load_model({"m.tck", text}); }

SharedAutomaton shared(Automaton automaton) { return std::make_shared<const Automaton>(std::move(automaton)); }

SharedAutomaton model(const std::string& body) {
  return shared(read("system:m\nevent:a\nevent:b\nclock:1:x\nclock:1:y\nprocess:P\n" + body));
}

std::string written(const Automaton& automaton) {
  std::ostringstream out;
  write_tchecker_exactly(out, automaton);
  return out.str();
}

std::string written(const Network& network) {
  std::ostringstream out;
  write_tchecker_exactly(out, network);
  return out.str();
}

SharedNetwork held(Automaton automaton) { return std::make_shared<const Network>(as_network(std::move(automaton))); }

std::string refusal(const std::string& text) {
  try {
    read(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "it was accepted";
}

std::string xta(const std::string& declarations, const std::string& labels) {
  return declarations + "\nprocess P() { state a, b; init a; trans a -> b { " + labels + " }; }\nsystem P;\n";
}

std::string warnings_on(const std::string& text) { return fmt::format("{}", fmt::join(read(text).warnings, "\n")); }

std::string written_xml(const Automaton& automaton) {
  std::ostringstream out;
  write_uppaal(out, automaton, [](const std::string&) {});
  return out.str();
}

std::string case_path(const std::string& name) { return TACERT_ROOT "/tests/cases/" + name; }

SharedAutomaton case_model(const std::string& name) { return shared(load_model(load_text(case_path(name)))); }

Expr formula(const std::string& text, const Variables& variables) {
  const SourceText source("formula", text);
  return parse_formula(source, source.text(), variables);
}

Update update(const std::string& text, const Variables& variables) {
  const SourceText source("update", text);
  return parse_update(source, source.text(), variables);
}

Outcome certify(Conversion conversion, const SharedAutomaton& source) {
  return checker().check(conversion_claim(checker(), conversion, *source));
}

Claim claim_of(const SharedAutomaton& source, const Automaton& target, Criterion criterion) {
  return comparison_claim(criterion, as_network(*source), as_network(target));
}

Outcome compare(const SharedAutomaton& source, const SharedAutomaton& target, Criterion criterion) {
  return checker().check(claim_of(source, *target, criterion));
}

Outcome on_products(const Claim& claim) { return checker().check(as_routed(claim, {.route = Route::flat})); }

std::string verdict_of(const Outcome& outcome, Obligation obligation) {
  for (const ObligationResult& result : outcome.obligations()) {
    if (result.obligation == obligation) return name_of(result.verdict);
  }
  return "absent";
}

std::string after(const Automaton& automaton, const std::string& word, Semantics semantics) {
  const Network network = as_network(automaton);
  const TransitionSystem system(network, semantics);
  std::vector<State> states = system.initial_states();
  std::istringstream labels(word);
  for (std::string label; labels >> label;) {
    const auto action = std::find(automaton.actions.begin(), automaton.actions.end(), label);
    if (!is_digit(label[0]) && action == automaton.actions.end()) return "no action " + label;
    const ActionId id(static_cast<std::size_t>(action - automaton.actions.begin()));
    states = system.after(states, is_digit(label[0]) ? Label(Rational(label)) : Label(Events{{lone, id}}));
  }
  std::set<std::string> texts;
  for (const State& state : states) texts.insert(state_text(state, network, {{lone}, {lone}}));
  return fmt::format("{}", fmt::join(texts, " | "));
}

}  // namespace tacert::test
