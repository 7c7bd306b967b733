// delays-matched: related states allow the same positive delays, and are related after them.

#include <algorithm>

#include "encodings/arithmetic.hpp"
#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

struct DelaysAreMatched {
  static constexpr std::string_view statement = "related states allow the same positive delays, and stay related";
  Related related;
  Wait source;
  Wait target;

  bool operator==(const DelaysAreMatched&) const = default;
  std::size_t hash() const { return hash_of(related, source, target); }

  /// δ > 0  ∧  ν ∈ R(l, m)  ∧  one side can wait δ  ∧  ¬(both can  ∧  ν + δ ∈ R(l, m))
  z3::expr violation(Encoder& encoder) const {
    // The two share no clock.
    Stopwatches of_both = source.stopwatches;
    std::ranges::copy(target.stopwatches.rates, std::back_inserter(of_both.rates));
    const z3::expr fails = related.somewhere(encoder.now(), [&](const SymbolicValuation& now) {
      const SymbolicValuation later = delayed(now, encoder.delay(), of_both);
      const z3::expr ours = can_wait(source, now, later);
      const z3::expr theirs = can_wait(target, now, later);
      const z3::expr agree = all_of(encoder.context(), {ours, theirs, related.contains(later)});
      return both(either(ours, theirs), negated(agree));
    });
    return both(relate(encoder.delay(), Relation::greater, 0), fails);
  }
};

}  // namespace

void add_delays_matched(const RelationProblem& problem, Queries& queries) {
  Distinct<DelaysAreMatched> goals(queries, problem.budget);
  problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, const Site& site) {
    goals.add({related, wait_at(problem.moves.source, pair.source), wait_at(problem.moves.target, pair.target)}, site);
  });
}

}  // namespace tacert
