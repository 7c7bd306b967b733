#pragma once

#include <functional>

#include "model/automaton.hpp"

namespace tacert {

/// Simplifies an automaton of `random_automaton`'s kind for as long as it `still_fails`. Of the result, no
/// location, edge, clock, action, conjunct, reset or mark can be dropped, and no constant lowered by 1.
Automaton shrink(Automaton automaton, const std::function<bool(const Automaton&)>& still_fails);

}  // namespace tacert
