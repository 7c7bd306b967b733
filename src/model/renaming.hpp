#pragma once

#include "model/automaton.hpp"

namespace tacert {

/// `automaton` with other names for some of its clocks and integers, by their present ones. The names that result
/// must be distinct.
Automaton with_variables_renamed(Automaton automaton, const std::unordered_map<std::string, std::string>& names);

}  // namespace tacert
