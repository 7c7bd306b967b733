#pragma once

#include <z3++.h>

#include <string>

namespace tacert {

/// An automaton with one clock, in TChecker's format, that is at time 0 what a model of smt/automaton.smt2 is at ν₀. It
/// is only a guess at a counterexample, for the checker to judge.
std::string automaton_in(const z3::model& model);

}  // namespace tacert
