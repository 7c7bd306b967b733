#pragma once

#include "checks/comparison.hpp"
#include "support/small_automata.hpp"

namespace tacert::test {

/// A pair of small automata as tacert reads it.
struct ReadPair {
  /// If `is_weak`, it hides what `Small` does.
  explicit ReadPair(SmallPair pair, bool is_weak = false);

  Claim claim() const { return unmapped_claim(criterion, source, target, naming); }
  Checked decided_by(Checker& checker) const { return check_equivalence(checker, criterion, source, target, naming); }
  /// By the regions, and `unknown` if those are too many.
  Verdict truth() const;
  std::string text() const { return theorem_text(claim()) + "\n" + small.source.text() + "\n" + small.target.text(); }

  SmallPair small;
  Network source;
  Network target;
  Criterion criterion;
  Naming naming;
};

/// With just the tactics of these names.
std::vector<Tactic> tactics_named(const std::vector<std::string_view>& names);

}  // namespace tacert::test
