#pragma once

#include <string>

#include "checks/claims.hpp"
#include "checks/comparison.hpp"
#include "loading/loading.hpp"
#include "terms/state_maps.hpp"

namespace tacert::test {

using SharedAutomaton = std::shared_ptr<const Automaton>;

/// One for all tests, as a Z3 context is slow to make.
Checker& checker();

Automaton read(const std::string& text);
/// With the events a and b, the clocks x and y and the process P declared: `body` starts on line 7.
SharedAutomaton model(const std::string& body);
SharedAutomaton shared(Automaton automaton);
SharedNetwork held(Automaton automaton);
std::string written(const Automaton& automaton);
std::string written(const Network& network);
/// The message with which `text` is refused.
std::string refusal(const std::string& text);

/// XTA with one process, whose one edge from a to b has these labels.
std::string xta(const std::string& declarations, const std::string& labels);
/// The reader's warnings on `text`, a line each.
std::string warnings_on(const std::string& text);
/// As UPPAAL's XML.
std::string written_xml(const Automaton& automaton);

/// The path of a file under tests/cases.
std::string case_path(const std::string& name);
SharedAutomaton case_model(const std::string& name);

Expr formula(const std::string& text, const Variables& variables);
Update update(const std::string& text, const Variables& variables);

Outcome certify(Conversion conversion, const SharedAutomaton& source);
/// With the map by names.
Claim claim_of(const SharedAutomaton& source, const Automaton& target, Criterion criterion = {});
Outcome compare(const SharedAutomaton& source, const SharedAutomaton& target, Criterion criterion = {});
/// The claim, decided on the products of its networks.
Outcome on_products(const Claim& claim);
/// The name of the obligation's verdict, or "absent".
std::string verdict_of(const Outcome& outcome, Obligation obligation);

/// The states in which a word such as "a 3/2 b" can end, as text, sorted and joined by " | ".
std::string after(const Automaton& automaton, const std::string& word, Semantics semantics = Semantics::baseline);

}  // namespace tacert::test
