// delays-matched: a positive delay of one of two related states has an answer after which they are related again. The
// hidden steps of an answer all come before its delay, so none can put off a deadline within it.

#include <algorithm>

#include "encodings/arithmetic.hpp"
#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

/// The two share no clock.
SymbolicValuation delayed(const SymbolicValuation& now, const z3::expr& delay, const Wait& one, const Wait& another) {
  Stopwatches of_both = one.stopwatches;
  std::ranges::copy(another.stopwatches.rates, std::back_inserter(of_both.rates));
  return delayed(now, delay, of_both);
}

struct DelaysAreMatched {
  static constexpr std::string_view statement = "related states allow the same positive delays, and stay related";
  Related related;
  BySide<Wait> waits;
  Criterion criterion;
  /// To the delay of each side, with the delay at their end.
  BySide<std::vector<std::pair<RelatedReply, Wait>>> replies{};

  bool operator==(const DelaysAreMatched&) const = default;
  std::size_t hash() const { return hash_of(related, waits.source, waits.target); }

  /// δ > 0  ∧  ν ∈ R(l, m)  ∧  a side that challenges can wait δ  ∧  ¬(both can  ∧  ν + δ ∈ R(l, m))  ∧  no reply
  /// leads to a ν′ at which the other can wait δ, with ν′ + δ ∈ R
  z3::expr violation(Encoder& encoder) const {
    const z3::expr fails = related.somewhere(encoder.now(), [&](const SymbolicValuation& now) {
      const SymbolicValuation later = delayed(now, encoder.delay(), waits.source, waits.target);
      const BySide<z3::expr> can{can_wait(waits.source, now, later), can_wait(waits.target, now, later)};
      const z3::expr agree = all_of(encoder.context(), {can.source, can.target, related.contains(later)});
      const auto is_open = [&](Side side) { return both(can[side], negated(is_answered(side, now, encoder))); };
      return both(either(is_open(Side::source), is_open(Side::target)), negated(agree));
    });
    return both(relate(encoder.delay(), Relation::greater, 0), fails);
  }

  z3::expr is_answered(Side side, const SymbolicValuation& now, const Encoder& encoder) const {
    std::vector<z3::expr> ways{encoder.context().bool_val(!criterion.challenges(side))};
    for (const auto& each : replies[side]) {
      ways.push_back(each.first.first->leads_to(now, encoder.unrolling(), [&](const SymbolicValuation& after) {
        const SymbolicValuation later = delayed(after, encoder.delay(), waits[side], each.second);
        return both(can_wait(each.second, after, later), each.first.second.contains(later));
      }));
    }
    return any_of(encoder.context(), ways);
  }
};

}  // namespace

void add_delays_matched(const RelationProblem& problem, Queries& queries) {
  Distinct<DelaysAreMatched> goals(queries, problem.budget);
  problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, const Site& site) {
    DelaysAreMatched goal{related,
                          {wait_at(problem.moves.source, pair.source), wait_at(problem.moves.target, pair.target)},
                          problem.question.criterion};
    for (const Side side : both_sides) {
      for (const RelatedReply& each : problem.related_replies(side, pair, {}))
        goal.replies[side].emplace_back(each, wait_at(problem.moves[other(side)], each.first->end));
    }
    goals.add(goal, site);
  });
}

}  // namespace tacert
