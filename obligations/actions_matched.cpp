// actions-matched: where one of two related states takes an edge, the other has one with the same action after which
// they are related again. An edge has one successor, so "there is an answer" is a disjunction and needs no quantifier.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

/// An edge of each side, by their positions. They have the same action, and R has the pair of their ends.
struct EdgePair {
  std::size_t source;
  std::size_t target;
  Related after;

  bool operator==(const EdgePair&) const = default;
  std::size_t hash() const { return hash_of(source, target, after); }
};

/// One edge at one valuation.
struct Attempt {
  /// Left out where the guard is plainly false.
  std::optional<Effect> effect;
  z3::expr is_taken;
  std::vector<z3::expr> answers{};
};

struct EdgesAreMatched {
  static constexpr std::string_view claim =
      "each edge that one of two related states can take has an answer after which they are related";
  Related related;
  std::vector<Move> source{};
  std::vector<Move> target{};
  std::vector<EdgePair> pairs{};

  bool operator==(const EdgesAreMatched&) const = default;
  std::size_t hash() const { return hash_of(related, source, target, pairs); }

  /// ν ∈ R(l, m)  ∧  for some edge e of either side:  e can be taken  ∧  for no edge f of the other side with e's
  /// action:  f can be taken  ∧  ν[λ_e][λ_f] ∈ R(l′, m′)
  /// The two updates share no variable, so their order does not matter. A loop beyond the unrolling is a violation too.
  z3::expr violation(Encoder& encoder) const {
    return related.somewhere(encoder.now(), [&](const SymbolicValuation& now) {
      std::vector<z3::expr> faults;
      BySide<std::vector<Attempt>> sides{attempts(source, now, encoder.unrolling(), faults),
                                         attempts(target, now, encoder.unrolling(), faults)};
      for (const EdgePair& pair : pairs) {
        Attempt& ours = sides.source[pair.source];
        Attempt& theirs = sides.target[pair.target];
        if (!ours.effect || !theirs.effect) continue;
        const z3::expr stays =
            pair.after.contains(effect_of(target[pair.target].update, ours.effect->after, encoder.unrolling()).after);
        ours.answers.push_back(both(theirs.is_taken, stays));
        theirs.answers.push_back(both(ours.is_taken, stays));
      }
      for (const Side side : both_sides) {
        for (const Attempt& each : sides[side])
          faults.push_back(both(each.is_taken, negated(any_of(now.context(), each.answers))));
      }
      return any_of(now.context(), faults);
    });
  }

  static std::vector<Attempt> attempts(const std::vector<Move>& moves, const SymbolicValuation& now, unsigned unrolling,
                                       std::vector<z3::expr>& faults) {
    std::vector<Attempt> all;
    for (const Move& move : moves) {
      const z3::expr guard = now.satisfies(move.guard);
      if (guard.is_false()) {
        all.push_back({std::nullopt, guard});
        continue;
      }
      const Effect effect = effect_of(move.update, now, unrolling);
      faults.push_back(both(guard, effect.unfinished));
      all.push_back({effect, can_move(move, now, effect)});
    }
    return all;
  }
};

}  // namespace

void add_actions_matched(const RelationProblem& problem, Queries& queries) {
  const BySide<Process>& automata = problem.sides.automata;
  const BySide<Outgoing> outgoing{Outgoing(automata.source), Outgoing(automata.target)};
  Distinct<EdgesAreMatched> goals(queries, problem.budget);
  problem.for_each_pair([&](BySide<LocationId> pair, Related related, const Site& site) {
    EdgesAreMatched goal{related};
    std::map<ActionId, std::vector<std::pair<std::size_t, LocationId>>> theirs;
    for (const EdgeId id : outgoing.target[pair.target]) {
      theirs[automata.target.edges[id].action].emplace_back(goal.target.size(), automata.target.edges[id].target);
      goal.target.emplace_back(automata.target, id, problem.claim.theorem.target);
    }
    for (const EdgeId id : outgoing.source[pair.source]) {
      const Edge& edge = automata.source.edges[id];
      for (const auto& [position, end] : theirs[edge.action]) {
        Budget::poll();
        if (const auto after = problem.at({edge.target, end}))
          goal.pairs.push_back({goal.source.size(), position, *after});
      }
      goal.source.emplace_back(automata.source, id, problem.claim.theorem.source);
    }
    goals.add(goal, site);
  });
}

}  // namespace tacert
