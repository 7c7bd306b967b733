#pragma once

// Where in a symbolic state the map fails: the obligations again, on zones. It is far quicker than a solver, and exact
// but for inactive clocks, which it takes to allow anything.

#include "encodings/maps.hpp"
#include "search/suspects.hpp"

namespace tacert {

struct Violation {
  Obligation obligation;
  Ending ending;
  /// For `action-preservation`.
  Events action{};
};

class Violations {
 public:
  /// False ends the listing.
  using Visit = std::function<bool(const Violation&)>;

  /// Both sides' steps are over the same variables. All must outlive it.
  Violations(const Question& question, BySide<SymbolicSteps*> sides, const Suspects& suspects);

  /// Those of the `sought` obligations that the suspects give rise to in a state of the source.
  bool for_each(const SymbolicState& state, const std::set<Obligation>& sought, const Visit& visit);

 private:
  class InState;

  BySide<SymbolicSteps*> sides_;
  const Suspects& suspects_;
  Table<ProcessId, Pieces> pieces_;
};

}  // namespace tacert
