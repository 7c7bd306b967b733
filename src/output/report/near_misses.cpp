// Of the edges that fail to match a step, the one to show is the one that was meant to match it.

#include "report/near_misses.hpp"

#include <algorithm>
#include <unordered_set>

#include "interpreter/evaluator.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_shown = 3;

/// How far an edge is from matching. The fields are in order of weight.
struct Distance {
  /// The acting side has another edge just like it, which is the one that it stands for.
  bool is_spoken_for = false;
  /// False conjuncts of its guard, and one more if it would not lead to the state wanted.
  std::size_t faults = 0;
  /// By how much its comparisons and the values that it leaves are off, in all.
  Rational gap = 0;
  /// The conjuncts of the acting edge's guard that it lacks.
  std::size_t lacking = 0;

  bool operator<(const Distance& other) const {
    const auto fields = [](const Distance& d) { return std::tie(d.is_spoken_for, d.faults, d.gap, d.lacking); };
    return fields(*this) < fields(other);
  }
};

class Ruler {
 public:
  Ruler(const Claim& claim, const Mismatch& mismatch, const Valuation& before, ProcessEdge acting)
      : variables_(claim.source->variables),
        before_(before),
        after_(mismatch.step.reached.valuation),
        acting_(claim.network(mismatch.side).edge(acting)) {
    for (const Edge& edge : claim.process(mismatch.side, acting.process).edges) {
      const bool differs = edge.guard != acting_.guard || edge.update != acting_.update;
      if (differs && edge.source == acting_.source && edge.action == acting_.action)
        siblings_.emplace(edge.guard, edge.update);
    }
  }

  Distance operator()(const Edge& edge) const {
    Distance distance{siblings_.contains({edge.guard, edge.update})};
    const std::vector<Expr> parts = conjuncts(edge.guard);
    for (const Expr part : parts) {
      if (satisfies(variables_, before_, part)) continue;
      ++distance.faults;
      distance.gap += gap_of(part);
    }
    // A loop need not end where its guard is false.
    const bool may_run = distance.faults == 0 || !edge.update->has_loop || edge.update == acting_.update;
    const std::optional<Valuation> left = may_run ? updated(variables_, before_, edge.update) : std::nullopt;
    if (left != after_) ++distance.faults;
    if (left) distance.gap += gap_to(*left);
    const std::unordered_set<Expr, Hash> own(parts.begin(), parts.end());
    for (const Expr part : conjuncts(acting_.guard)) distance.lacking += own.contains(part) ? 0U : 1U;
    return distance;
  }

 private:
  Rational gap_of(Expr conjunct) const {
    if (conjunct->op != Op::comparison) return 1;
    const auto left = evaluate(variables_, before_, conjunct[0]);
    const auto right = evaluate(variables_, before_, conjunct[1]);
    return left && right ? Rational(abs(*left - *right)) : Rational(1);
  }

  Rational gap_to(const Valuation& valuation) const {
    Rational gap = 0;
    for (std::size_t slot = 0; slot < after_.clocks.size(); ++slot)
      gap += abs(valuation.clocks[slot] - after_.clocks[slot]);
    for (std::size_t slot = 0; slot < after_.integers.size(); ++slot)
      gap += std::abs(valuation.integers[slot] - after_.integers[slot]);
    return gap;
  }

  const Variables& variables_;
  const Valuation& before_;
  const Valuation& after_;
  const Edge& acting_;
  std::unordered_set<std::pair<Expr, Update>, Hash> siblings_;
};

bool say_the_same(const Obstacle& a, const Obstacle& b) {
  return a.kind == b.kind && a.process == b.process && a.location == b.location && a.formula == b.formula &&
         a.reached == b.reached;
}

/// Where both sides take a sync and end apart, the participant to blame is one whose two edges differ.
void blame(Obstacle& obstacle, const Claim& claim, const Mismatch& mismatch, const State& from) {
  if (obstacle.kind != Obstacle::Kind::elsewhere) return;
  std::map<ProcessId, const Edge*> acting;
  for (const ProcessEdge id : mismatch.step.edges) acting[id.process] = &claim.network(mismatch.side).edge(id);
  for (const ProcessEdge id : obstacle.edges) {
    const Edge& ours = *acting.at(id.process);
    const Edge& theirs = claim.network(other(mismatch.side)).edge(id);
    if (ours.update == theirs.update &&
        claim.network(mismatch.side).location(id.process, ours.target).name ==
            claim.network(other(mismatch.side)).location(id.process, theirs.target).name) {
      continue;
    }
    obstacle.process = id.process;
    obstacle.location = from.locations[id.process];
    return;
  }
}

}  // namespace

std::optional<ProcessEdge> edge_at_fault(const Obstacle& obstacle) {
  for (const ProcessEdge id : obstacle.edges) {
    if (id.process == obstacle.process) return id;
  }
  return obstacle.edges.empty() ? std::nullopt : std::optional(obstacle.edges[0]);
}

bool is_at_fault(const Replayer& sides, Side side, const State& state, ProcessId process, bool at_start) {
  const Question& claim = sides.question();
  const auto is_bad_start = [&](Side of, LocationId l) {
    const Location& location = claim.network(of).location(process, l);
    return !location.initial || !satisfies(claim.source->variables, state.valuation, location.invariant);
  };
  if (at_start && is_bad_start(side, state.locations[process])) return true;
  if (side == Side::source) {
    const MapCase* found = sides.case_of(state, process);
    return found == nullptr || !found->image || (at_start && is_bad_start(Side::target, *found->image));
  }
  State candidate = state;
  for (const LocationId l : claim.map[process].ids()) {
    candidate.locations[process] = l;
    const MapCase* found = sides.case_of(candidate, process);
    if (found != nullptr && found->image == state.locations[process] && (!at_start || !is_bad_start(Side::source, l)))
      return false;
  }
  return true;
}

NearMisses near_misses(const Claim& claim, const Counterexample& found) {
  if (!found.mismatch) return {};
  const Mismatch& mismatch = *found.mismatch;
  std::vector<Obstacle> all = mismatch.obstacles;
  for (Obstacle& each : all)
    blame(each, claim, mismatch, mismatch.side == Side::source ? found.related.at(0) : found.witness.state);
  if (all.size() <= 1 || mismatch.step.edges.empty()) return {all};

  std::map<ProcessId, Ruler> rulers;
  for (const ProcessEdge id : mismatch.step.edges)
    rulers.try_emplace(id.process, claim, mismatch, found.witness.state.valuation, id);
  std::vector<std::pair<Distance, const Obstacle*>> ranked;
  ranked.reserve(all.size());
  for (const Obstacle& each : all) {
    const std::optional<ProcessEdge> id = edge_at_fault(each);
    const bool is_measured = id && rulers.contains(id->process);
    ranked.emplace_back(
        is_measured ? rulers.at(id->process)(claim.network(other(mismatch.side)).edge(*id)) : Distance(), &each);
  }
  std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) { return a.first < b.first; });

  NearMisses misses;
  for (const auto& entry : ranked) {
    const auto repeats = [&](const Obstacle& each) { return say_the_same(each, *entry.second); };
    if (misses.shown.size() < most_shown && std::none_of(misses.shown.begin(), misses.shown.end(), repeats))
      misses.shown.push_back(*entry.second);
  }
  misses.others = all.size() - misses.shown.size();
  return misses;
}

}  // namespace tacert
