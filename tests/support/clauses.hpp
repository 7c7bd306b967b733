#pragma once

#include <set>
#include <string>
#include <vector>

#include "theorems/definitions.hpp"

namespace tacert::test {

struct DamagedDefinition {
  /// `negate (L0 l)`, `drop (guard e v)` or `swap (plain l)`
  std::string change;
  std::string command;
  /// 1 if it can only make the definition hold more often, -1 if only less often, and else 0.
  int weakens = 0;
};

/// Each way to damage one clause of `entry`, which is one of `all`: to negate a formula that has no connective, to
/// drop an operand of `and` or `or` or a premise, and to swap a name for its opposite, as `source` for `target`.
/// A definition that serves both sides of a network is damaged for `side` alone.
std::vector<DamagedDefinition> damaged(const Definitions::Entry& entry, const Definitions& all,
                                       const std::string& side = "target");

/// `symbol`, and the symbols whose definitions rest on it.
std::set<std::string> dependents_of(const std::string& symbol, const Definitions& all);

}  // namespace tacert::test
