// The part of action-preservation that is about a process which does not move. Its invariant and its commitment can
// still forbid the step of others, and their updates can change its image.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/disturbances.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct AllowsAlike {
  static constexpr std::string_view statement =
      "the process and its image are both committed or both not, and both or neither let an action start";
  StateSet scope;
  Expr piece;
  bool same_commitment;
  Expr source_leaves;
  Expr target_leaves;

  bool operator==(const AllowsAlike&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, same_commitment, source_leaves, target_leaves); }

  /// ν in the scope and the piece  ∧  (just one side is committed  ∨  just one side may be left at ν)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const z3::expr differs = either(encoder.context().bool_val(!same_commitment),
                                    differ(now.satisfies(source_leaves), now.satisfies(target_leaves)));
    return all_of(encoder.context(), {is_in(scope, now), now.satisfies(piece), differs});
  }
};

struct StandsBy {
  static constexpr std::string_view statement =
      "while others move, the process forbids their step on both sides or on neither, and then keeps its image";
  StateSet scope;
  Expr piece;
  Expr source_enters;
  Expr target_enters;
  Disturbance disturbance;

  bool operator==(const StandsBy&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, source_enters, target_enters, disturbance); }

  /// ν in the scope and the piece  ∧  others lead to ν′  ∧  one side allows ν′  ∧  ¬(both do  ∧  ν′ in the piece)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const Effect& effect = encoder.effect(disturbance.move.update, {{}, disturbance.unknown});
    const z3::expr ours = effect.after.satisfies(source_enters);
    const z3::expr theirs = effect.after.satisfies(target_enters);
    const z3::expr agree = all_of(encoder.context(), {ours, theirs, effect.after.satisfies(piece)});
    return all_of(encoder.context(), {is_in(scope, now), now.satisfies(piece), can_move(disturbance.move, now, effect),
                                      either(ours, theirs), negated(agree)});
  }
};

}  // namespace

void add_bystanders(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  const Question& question = problem.question;
  const Criterion& criterion = question.criterion;
  Distinct<AllowsAlike> before(queries, problem.budget);
  Distinct<StandsBy> after(queries, problem.budget);
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Location& ours = question.source->location(process, l);
    const Location& theirs = question.target->location(process, image);
    const StateSet scope = scope_at(process, l, invariant);
    const Site site{Side::source, process, l};
    AllowsAlike allows{scope, piece, ours.committed == theirs.committed, on_leaving(ours, criterion.source),
                       on_leaving(theirs, criterion.target)};
    // A simulating process may be left in more states than its partner.
    if (criterion.simulation && problem.owners != nullptr && allows.source_leaves != allows.target_leaves)
      allows.target_leaves = conjunction({allows.source_leaves, allows.target_leaves});
    if (!allows.same_commitment || allows.source_leaves != allows.target_leaves) before.add(allows, site);

    if (problem.owners != nullptr) return;  // a relation has this among its `MovesAreMatched`
    StandsBy goal{scope, piece, on_entering(ours, criterion.source), on_entering(theirs, criterion.target), {}};
    if (piece.is_true() && goal.source_enters == goal.target_enters) return;
    Footprint read;
    for (const Expr formula : {piece, goal.source_enters, goal.target_enters}) read.add_read(formula);
    for (Disturbance& each : disturbances(problem, process, l, read, invariant)) {
      goal.disturbance = std::move(each);
      after.add(goal, site);
    }
  });
}

}  // namespace tacert
