#pragma once

#include <iosfwd>

#include "formats/source_text.hpp"
#include "model/network.hpp"

namespace tacert {

/// Throws `InputError`.
Network read_tchecker(const SourceText& source, const Warn& warn);

/// Writes what TChecker's own programs load; `InputError` for what they cannot express.
void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn);

/// The names under which it writes the variables. TChecker's manual allows a dot, but its parser of expressions does
/// not.
std::vector<std::string> tchecker_names(const Variables& variables);

/// Writes any automaton, so that `read_tchecker` gives it back. The text goes beyond TChecker's format only for
/// urgency under a condition, an invariant with a disjunction, a dot in a variable's name, and names for subterms.
void write_tchecker_exactly(std::ostream& out, const Automaton& automaton);

/// The attribute that holds the condition under which a location is urgent.
constexpr std::string_view urgent_if_attribute = "tacert_urgent_if";

}  // namespace tacert
