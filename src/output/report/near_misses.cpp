// Of the other side's edges that fail to match a step, those that come nearest.

#include <unordered_set>

#include "interpreter/evaluator.hpp"
#include "model/rates.hpp"
#include "report/focus.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_shown = 3;

/// Of the edges that fail to match a step, the one to show is the one that was meant to match it. This is how far an
/// edge is from matching, with the fields in order of weight.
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

/// Where both sides synchronise and end in different states, the participant to blame is one whose two edges differ.
/// After a delay, it is the process that stops a clock.
void blame(Obstacle& obstacle, const Claim& claim, const Mismatch& mismatch, const State& from) {
  if (obstacle.kind != Obstacle::Kind::elsewhere) return;
  const Network& acting = claim.network(mismatch.side);
  const Network& answering = claim.network(other(mismatch.side));
  if (const auto stopped = stopped_clock(claim, mismatch, obstacle)) {
    const State& state = stopped->side == mismatch.side ? mismatch.step.reached : from;
    for (const ProcessId id : state.locations.ids()) {
      const Rates& rates = claim.network(stopped->side).location(id, state.locations[id]).rates;
      if (!satisfies(claim.source->variables, state.valuation, gives_rate(rates, stopped->clock, 0))) continue;
      obstacle.process = id;
      obstacle.location = from.locations[id];
      return;
    }
  }
  std::map<ProcessId, const Edge*> taken;
  for (const ProcessEdge id : mismatch.step.edges) taken[id.process] = &acting.edge(id);
  for (const ProcessEdge id : obstacle.edges) {
    const Edge& ours = *taken.at(id.process);
    const Edge& theirs = answering.edge(id);
    if (ours.update == theirs.update &&
        acting.location(id.process, ours.target).name == answering.location(id.process, theirs.target).name)
      continue;
    obstacle.process = id.process;
    obstacle.location = from.locations[id.process];
    return;
  }
}

/// Why none of the other side's answers is the step that was wanted. If some edges lead to the right location, the
/// others are beside the point.
std::vector<Obstacle> obstacles_of(const Claim& claim, const Mismatch& mismatch, const State& from) {
  std::vector<Obstacle> obstacles;
  for (const Step& step : mismatch.answers.steps) {
    const ProcessId first = step.edges.empty() ? lone : step.edges[0].process;
    obstacles.push_back({Obstacle::Kind::elsewhere, first, from.locations[first], step.edges, {}, step.reached});
  }
  std::ranges::copy(mismatch.answers.obstacles, std::back_inserter(obstacles));
  const auto leads_right = [&](ProcessEdge id) {
    if (mismatch.side == Side::source)
      return mismatch.expected && claim.target->edge(id).target == mismatch.expected->locations[id.process];
    return std::ranges::count(claim.map[id.process][claim.source->edge(id).target],
                              mismatch.step.reached.locations[id.process], &MapCase::image) > 0;
  };
  const auto is_astray = [&](const Obstacle& each) {
    return each.edges.empty() || !std::ranges::all_of(each.edges, leads_right);
  };
  if (!std::ranges::all_of(obstacles, is_astray)) std::erase_if(obstacles, is_astray);
  return obstacles;
}

}  // namespace

std::optional<ProcessEdge> edge_at_fault(const Obstacle& obstacle) {
  if (obstacle.edges.empty()) return std::nullopt;
  const auto own = std::ranges::find(obstacle.edges, obstacle.process, &ProcessEdge::process);
  return own == obstacle.edges.end() ? obstacle.edges[0] : *own;
}

std::optional<StoppedClock> stopped_clock(const Claim& claim, const Mismatch& mismatch, const Obstacle& obstacle) {
  if (obstacle.kind != Obstacle::Kind::elsewhere || !obstacle.edges.empty() || !obstacle.reached) return std::nullopt;
  const std::vector<Rational>& acting = mismatch.step.reached.valuation.clocks;
  const auto [ours, theirs] = std::ranges::mismatch(acting, obstacle.reached->valuation.clocks);
  if (ours == acting.end()) return std::nullopt;
  return StoppedClock{claim.source->variables.clocks().at(static_cast<std::size_t>(ours - acting.begin())),
                      *ours < *theirs ? mismatch.side : other(mismatch.side)};
}

NearMisses near_misses(const Claim& claim, const Counterexample& found) {
  if (!found.mismatch) return {};
  const Mismatch& mismatch = *found.mismatch;
  const State& from = mismatch.side == Side::source ? found.related.at(0) : found.witness.state;
  std::vector<Obstacle> all = obstacles_of(claim, mismatch, from);
  for (Obstacle& each : all) blame(each, claim, mismatch, from);
  if (all.size() <= 1 || mismatch.step.edges.empty()) return {all};

  std::map<ProcessId, Ruler> rulers;
  for (const ProcessEdge id : mismatch.step.edges)
    rulers.try_emplace(id.process, claim, mismatch, found.witness.state.valuation, id);
  std::multimap<Distance, const Obstacle*> ranked;
  for (const Obstacle& each : all) {
    const std::optional<ProcessEdge> id = edge_at_fault(each);
    const bool is_measured = id && rulers.contains(id->process);
    ranked.emplace(is_measured ? rulers.at(id->process)(claim.network(other(mismatch.side)).edge(*id)) : Distance(),
                   &each);
  }

  const auto gist = [](const Obstacle& o) { return std::tie(o.kind, o.process, o.location, o.formula, o.reached); };
  NearMisses misses;
  for (const auto& entry : ranked) {
    const auto repeats = [&](const Obstacle& each) { return gist(each) == gist(*entry.second); };
    if (misses.shown.size() < most_shown && std::ranges::none_of(misses.shown, repeats))
      misses.shown.push_back(*entry.second);
  }
  misses.others = all.size() - misses.shown.size();
  return misses;
}

}  // namespace tacert
