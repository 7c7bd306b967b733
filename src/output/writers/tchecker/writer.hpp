#pragma once

#include <iosfwd>

#include "loading/tchecker.hpp"

namespace tacert {

/// Writes what TChecker's own programs load; `InputError` for what they cannot express. Guards get the range conditions
/// that `tck-reach` needs, and `warn` hears of what it may still refuse or abort on.
void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn);
/// The same, process by process. A guard with a disjunction of clock constraints becomes several edges.
void write_tchecker(std::ostream& out, const Network& network, const Warn& warn);

/// Writes any automaton, so that the reader gives it back. The text goes beyond TChecker's format only for
/// urgency under a condition, an invariant with a disjunction, a dot in a variable's name, and names for subterms.
void write_tchecker_exactly(std::ostream& out, const Automaton& automaton);
/// The same for a network, with the attributes of parsing/tchecker_reader.hpp. Each edge and each sync keeps its
/// position.
void write_tchecker_exactly(std::ostream& out, const Network& network);

}  // namespace tacert
