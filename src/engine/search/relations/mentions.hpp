#pragma once

#include <set>

#include "model/analysis.hpp"
#include "model/network.hpp"

namespace tacert {

/// What the text of a network says about its variables.
struct Mentions {
  explicit Mentions(const Network& network);

  VariableSet written;
  /// The arrays with a computed index.
  VariableSet indexed;
  /// Those that each is set to, or for an integer compared with.
  std::unordered_map<Variable, std::set<Integer>, Hash> constants;
  /// A guess at the most that a loop takes.
  Integer turns = 16;

 private:
  void note_statement(Update statement);
  void note_term(Expr term);
};

}  // namespace tacert
