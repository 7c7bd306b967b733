#pragma once

#include "tactics/checker.hpp"

// The examples and theorems of the corrigendum, built in, each checked against what it says of them.

namespace tacert {

struct PaperResult {
  /// Fit for a file name: `example-2`.
  std::string id;
  /// `Example 2`
  std::string title;
  std::string statement;
  std::string expected;
  std::string found;
  /// The check behind the result.
  Claim claim;
  Outcome outcome;

  bool matches() const { return expected == found; }
};

std::vector<PaperResult> check_paper(Checker& checker);

/// PUR's map as the corrigendum prints it, over all states: a slip, and no claim of it.
PaperResult check_printed_pur_map(Checker& checker);
PaperResult check_printed_pur_map(Checker& checker, const Automaton& source);

/// How `computed` differs from `figure` in its locations, invariants, initial and urgent ones, and edges; empty if
/// it does not.
std::string difference_from_figure(const Automaton& computed, const Automaton& figure);

}  // namespace tacert
