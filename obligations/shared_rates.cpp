// The part of delay-preservation that is about a clock whose rate several processes set. Whether their rates conflict
// depends on all of them, so each must give that clock the rates that its partner does.

#include <algorithm>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct GivesSameRate {
  static constexpr std::string_view statement =
      "the process and its image give the same rate to a clock whose rate another process sets too";
  StateSet scope;
  Expr piece;
  Expr source;
  Expr target;

  bool operator==(const GivesSameRate&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, source, target); }

  /// ν in the scope and the piece  ∧  just one side gives the clock this rate
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return all_of(encoder.context(),
                  {is_in(scope, now), now.satisfies(piece), differ(now.satisfies(source), now.satisfies(target))});
  }
};

}  // namespace

void add_shared_rates(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  if (!problem.setters.is_any_shared()) return;
  Distinct<GivesSameRate> goals(queries, problem.budget);
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Rates& ours = problem.question.source->location(process, l).rates;
    const Rates& theirs = problem.question.target->location(process, image).rates;
    Rates all = ours;
    std::ranges::copy(theirs, std::back_inserter(all));
    for (const Cell clock : problem.setters.set_by_others({process}, clocks_of(all))) {
      // A clock that only one side has is then never given the rate 1, which rules out a conflict.
      const bool is_common = problem.owners == nullptr || !problem.owners->contains(clock.variable);
      for (Integer rate = is_common ? 0 : 1; rate <= 1; ++rate) {
        const GivesSameRate goal{scope_at(process, l, invariant), piece, gives_rate(ours, clock, rate),
                                 gives_rate(theirs, clock, rate)};
        if (goal.source != goal.target) goals.add(goal, {Side::source, process, l});
      }
    }
  });
}

}  // namespace tacert
