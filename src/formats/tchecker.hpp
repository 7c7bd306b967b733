#pragma once

#include <array>
#include <iosfwd>

#include "formats/source_text.hpp"
#include "model/network.hpp"

namespace tacert {

/// Throws `InputError`.
Network read_tchecker(const SourceText& source, const Warn& warn);

/// Writes what TChecker's own programs load; `InputError` for what they cannot express. Guards get the range conditions
/// that `tck-reach` needs, and `warn` hears of what it may still refuse or abort on.
void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn);
/// The same, process by process. A guard with a disjunction of clock constraints becomes several edges.
void write_tchecker(std::ostream& out, const Network& network, const Warn& warn);

/// The names under which it writes the variables. TChecker's manual allows a dot, but its parser of expressions does
/// not.
std::vector<std::string> tchecker_names(const Variables& variables);

/// Writes any automaton, so that `read_tchecker` gives it back. The text goes beyond TChecker's format only for
/// urgency under a condition, an invariant with a disjunction, a dot in a variable's name, and names for subterms.
void write_tchecker_exactly(std::ostream& out, const Automaton& automaton);
/// The same for a network, with the attributes below. Each edge and each sync keeps its position.
void write_tchecker_exactly(std::ostream& out, const Network& network);

/// The attribute that holds the condition under which a location is urgent.
constexpr std::string_view urgent_if_attribute = "tacert_urgent_if";
/// Holds a guard that `provided` cannot: one with a disjunction of clock constraints, or on a weakly synchronised edge.
constexpr std::string_view any_guard_attribute = "tacert_provided";
/// These hold what a location has `evaluated`, by its role.
constexpr std::array<std::string_view, 3> evaluated_attributes{"tacert_guard", "tacert_optional_guard",
                                                               "tacert_invariant"};
/// Marks a sync as urgent.
constexpr std::string_view urgent_sync_attribute = "tacert_urgent";

}  // namespace tacert
