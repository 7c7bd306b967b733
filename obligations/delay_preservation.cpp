// delay-preservation: q –δ→ q′ gives f(q) –δ→ f(q′), and every delay of f(q) arises that way.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/location_vectors.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct SameDelays {
  static constexpr std::string_view statement =
      "a state and its image allow the same delays, and the map gives the same location after them";
  StateSet scope;
  Expr piece;
  Wait source;
  Wait target;

  bool operator==(const SameDelays&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, source, target); }

  /// ν in the scope and the piece  ∧  one side can wait δ  ∧  ¬(both can  ∧  they end at one ν + δ, in the piece)
  /// A delay keeps the target's location, so f(q′) is where it ends only if q′ stays in the piece.
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const SymbolicValuation& later = encoder.later(source.stopwatches);
    const SymbolicValuation& their_later = encoder.later(target.stopwatches);
    const z3::expr ours = can_wait(source, now, later);
    const z3::expr theirs = can_wait(target, now, their_later);
    const z3::expr agree = all_of(encoder.context(), {ours, theirs, later.satisfies(piece),
                                                      later.agrees(their_later, [](Variable) { return true; })});
    return all_of(encoder.context(), {is_in(scope, now), now.satisfies(piece), either(ours, theirs), negated(agree)});
  }
};

}  // namespace

void add_delay_preservation(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  const Question& question = problem.question;
  Distinct<SameDelays> goals(queries, problem.budget);
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Location& ours = question.source->location(process, l);
    const Location& theirs = question.target->location(process, image);
    const std::vector<Cell> foreign =
        problem.setters.set_by_others({process}, {piece, ours.invariant, theirs.invariant});
    goals.add({scope_at(process, l, invariant), piece, Wait(ours, foreign), Wait(theirs, foreign)},
              {Side::source, process, l});
  });
}

void add_same_delays(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries) {
  const SameDelays goal{
      {}, piece, wait_at(problem.moves.source, from.source), wait_at(problem.moves.target, from.target)};
  if (goal.source != goal.target || piece->reads_clocks)
    Distinct<SameDelays>(queries, problem.budget).add(goal, {Side::source, lone, from.source[lone]});
}

}  // namespace tacert
