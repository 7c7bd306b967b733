// actions-matched: where one of two related states takes an edge, the other has an answer of which the same is seen,
// and after which they are related again. An edge has one successor, so "there is an answer" is a disjunction and needs
// no quantifier.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

/// The steps from one location vector that have one label, one update and one end. So they have one successor, too.
struct Bundle {
  Update update;
  /// False if they need no answer.
  bool is_asked;
  std::vector<RelatedReply> replies;
  std::vector<Move> moves{};

  bool operator==(const Bundle&) const = default;
  std::size_t hash() const { return hash_of(moves); }
};

/// A bundle of each side, by their positions. They have the same label, and R has the pair of their ends.
struct BundlePair {
  std::size_t source;
  std::size_t target;
  Related after;

  bool operator==(const BundlePair&) const = default;
  std::size_t hash() const { return hash_of(source, target, after); }
};

/// One bundle at one valuation.
struct Attempt {
  /// Left out where each guard is plainly false.
  std::optional<Effect> effect;
  z3::expr is_taken;
  z3::expr is_unfinished;
  std::vector<z3::expr> answers{};
};

Attempt attempt_of(const Bundle& bundle, const SymbolicValuation& now, Unrolling unrolling) {
  std::vector<z3::expr> parts;
  parts.reserve(bundle.moves.size());
  for (const Move& move : bundle.moves) parts.push_back(now.satisfies(move.guard));
  const z3::expr guard = any_of(now.context(), parts);
  if (guard.is_false()) return {std::nullopt, guard, guard};
  const Effect effect = effect_of(bundle.update, now, unrolling);
  parts.clear();
  for (const Move& move : bundle.moves) parts.push_back(can_move(move, now, effect));
  Attempt attempt{effect, any_of(now.context(), parts), both(guard, effect.unfinished)};
  if (!bundle.is_asked) attempt.answers.push_back(now.context().bool_val(true));
  for (const RelatedReply& each : bundle.replies)
    attempt.answers.push_back(
        each.first->leads_to(effect.after, unrolling, std::bind_front(&Related::contains, each.second)));
  return attempt;
}

struct EdgesAreMatched {
  static constexpr std::string_view statement =
      "each edge that one of two related states can take has an answer after which they are related";
  Related related;
  BySide<std::vector<Bundle>> bundles{};
  std::vector<BundlePair> pairs{};

  bool operator==(const EdgesAreMatched&) const = default;
  std::size_t hash() const { return hash_of(related, bundles.source, bundles.target, pairs); }

  /// ν ∈ R(l, m)  ∧  for some edge e that is asked:  e can be taken  ∧  for no edge or reply f of the other side with
  /// e's label:  f can be taken  ∧  ν[λ_e][λ_f] ∈ R(l′, m′)
  /// The updates share no variable, so their order does not matter. A loop beyond the unrolling is a violation too.
  z3::expr violation(Encoder& encoder) const {
    return related.somewhere(encoder.now(),
                             [&](const SymbolicValuation& now) { return fails(now, encoder.unrolling()); });
  }

  z3::expr fails(const SymbolicValuation& now, Unrolling unrolling) const {
    BySide<std::vector<Attempt>> attempts;
    for (const Side side : both_sides) {
      for (const Bundle& each : bundles[side]) attempts[side].push_back(attempt_of(each, now, unrolling));
    }
    for (const BundlePair& pair : pairs) {
      Attempt& ours = attempts.source[pair.source];
      Attempt& theirs = attempts.target[pair.target];
      if (!ours.effect || !theirs.effect) continue;
      const z3::expr stays =
          pair.after.contains(effect_of(bundles.target[pair.target].update, ours.effect->after, unrolling).after);
      ours.answers.push_back(both(theirs.is_taken, stays));
      theirs.answers.push_back(both(ours.is_taken, stays));
    }
    std::vector<z3::expr> faults;
    for (const Side side : both_sides) {
      for (const Attempt& each : attempts[side]) {
        faults.push_back(each.is_unfinished);
        faults.push_back(both(each.is_taken, negated(any_of(now.context(), each.answers))));
      }
    }
    return any_of(now.context(), faults);
  }
};

/// By their label, the positions and the ends of some bundles.
using BundleEnds = std::map<Events, std::vector<std::pair<std::size_t, LocationVector>>>;

BundleEnds gather(const RelationProblem& problem, Side side, const BySide<LocationVector>& pair,
                  std::vector<Bundle>& bundles) {
  const Question& question = problem.question;
  BundleEnds ends;
  std::unordered_map<std::pair<std::pair<Events, LocationVector>, Update>, std::size_t, Hash> positions;
  for (const VectorStep& step : steps_at(problem.moves[side], question.semantics(side), pair[side])) {
    const Events label = question.label_of(side, pair[side], step.action);
    const auto [entry, is_new] = positions.try_emplace({{label, step.end}, step.move.update}, bundles.size());
    if (is_new) {
      ends[label].emplace_back(bundles.size(), step.end);
      bundles.push_back({step.move.update, question.criterion.challenges(side),
                         problem.related_replies(side, with_other(side, step.end, pair[other(side)]), label)});
    }
    bundles[entry->second].moves.push_back(step.move);
  }
  return ends;
}

}  // namespace

void add_actions_matched(const RelationProblem& problem, Queries& queries) {
  Distinct<EdgesAreMatched> goals(queries, problem.budget);
  problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, const Site& site) {
    EdgesAreMatched goal{related};
    BySide<BundleEnds> ends;
    for (const Side side : both_sides) ends[side] = gather(problem, side, pair, goal.bundles[side]);
    for (const auto& [action, ours] : ends.source) {
      for (const auto& [source, l] : ours) {
        for (const auto& [target, m] : ends.target[action]) {
          Budget::poll();
          if (const auto after = problem.at(l, m)) goal.pairs.push_back({source, target, *after});
        }
      }
    }
    goals.add(goal, site);
  });
}

}  // namespace tacert
