#include "report/focus.hpp"

#include <unordered_set>

#include "interpreter/evaluator.hpp"
#include "model/footprint.hpp"
#include "model/rates.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_shown = 3;
constexpr std::size_t most_processes = 6;
constexpr std::size_t most_cells = 12;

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

/// No list if all the variables can be shown.
std::optional<std::vector<Cell>> few_of(const Footprint& cone, const Variables& variables) {
  if (variables.clocks().size() + variables.integers().size() <= most_cells) return std::nullopt;
  const auto few = first_few(cone.cells(), most_cells);
  return std::vector(few.begin(), few.end());
}

/// The first, if any: a monitor or a specification. It may take no step, and yet be what differs.
std::vector<ProcessId> only_in_target(const Claim& claim) {
  std::vector<ProcessId> found = without_partner(claim);
  std::erase_if(found, [&](ProcessId id) { return claim.process(Side::target, id).edges.empty(); });
  found.resize(std::min<std::size_t>(found.size(), 1));
  return found;
}

class Gatherer {
 public:
  explicit Gatherer(const Claim& claim) : claim_(claim), variables_(claim.source->variables) {}

  void add(const Counterexample& found) {
    const Witness& witness = found.witness;
    if (const auto& abort = found.abort) {
      add(abort->process);
      cells_.add_read(abort->cause.term);
      if (abort->edge) add(Side::target, *abort->edge);
    } else if (const auto& mismatch = found.mismatch) {
      for (const Obstacle& each : near_misses(claim_, found).shown) {
        add(each.process);
        if (!each.blocker.empty()) add(other(mismatch->side), each.blocker[0]);
        cells_.add_read(each.formula);
        if (each.reached) add_differences(each.reached->valuation, mismatch->step.reached.valuation);
      }
      if (mismatch->side == Side::source && !mismatch->expected)
        add_odd_ones(Side::source, mismatch->step.reached, false);
      add(mismatch->side, mismatch->step);
    } else {
      add_odd_ones(witness.side, witness.state, witness.obligation != Obligation::map_total);
      for (const State& start : found.initial_states) add_differences(start.valuation, witness.state.valuation);
    }
    if (const auto& run = witness.run)
      std::for_each(run->steps.rbegin(), run->steps.rend(), [&](const Step& step) { add(Side::source, step); });
    for (const ProcessId id : focus_.involved)
      cells_.add_read(claim_.network(witness.side).location(id, witness.state.locations[id]).invariant);
  }

  /// Of a broadcast to many, the sender and one receiver do.
  void add(Side side, const Step& step) {
    for (std::size_t index = 0; index < step.edges.size(); ++index) {
      const ProcessEdge id = step.edges[index];
      if (focus_.involves(id.process) || index < 2 || step.edges.size() <= most_processes) add(side, id);
    }
  }

  void add(ProcessId id) {
    if (!focus_.involves(id) && focus_.involved.size() < most_processes) focus_.involved.push_back(id);
  }

  Focus finish(const Variables& variables) && {
    const bool is_general = focus_.involved.empty();
    for (const ProcessId id : claim_.processes()) {
      if (is_general) add(id);
      if (claim_.source->processes.size() <= most_processes || focus_.involves(id)) focus_.processes.push_back(id);
    }
    focus_.cells = few_of(cells_, variables);
    return std::move(focus_);
  }

 private:
  void add(Side side, ProcessEdge id) {
    add(id.process);
    if (!focus_.involves(id.process)) return;
    cells_.add_read(claim_.network(side).edge(id).guard);
    cells_.add_used(claim_.network(side).edge(id).update);
  }

  void add_differences(const Valuation& a, const Valuation& b) {
    for (const Cell each : different_cells(a, b, variables_)) cells_.add_read(cell(each.variable, number(each.index)));
  }

  void add_odd_ones(Side side, const State& state, bool at_start) {
    const Replayer sides(claim_);
    for (const ProcessId id : claim_.processes()) {
      if (is_at_fault(sides, side, state, id, at_start)) add(id);
    }
  }

  const Claim& claim_;
  const Variables& variables_;
  Focus focus_;
  Footprint cells_;
};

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

std::vector<Cell> different_cells(const Valuation& a, const Valuation& b, const Variables& variables) {
  std::vector<Cell> cells;
  for (std::size_t slot = 0; slot < a.integers.size(); ++slot) {
    if (a.integers[slot] != b.integers[slot]) cells.push_back(variables.integers()[slot]);
  }
  for (std::size_t slot = 0; slot < a.clocks.size(); ++slot) {
    if (a.clocks[slot] != b.clocks[slot]) cells.push_back(variables.clocks()[slot]);
  }
  return cells;
}

Focus focus_of(const Claim& claim, const Outcome& outcome) {
  if (claim.is_flat()) return {{lone}, {lone}};
  Gatherer gatherer(claim);
  if (const Counterexample* found = outcome.counterexample()) {
    gatherer.add(*found);
  } else if (const auto* strategy = outcome.strategy()) {
    for (const ProcessId id : claim.hiding ? only_in_target(claim) : std::vector<ProcessId>()) gatherer.add(id);
    std::for_each(strategy->rounds.rbegin(), strategy->rounds.rend(), [&](const Round& round) {
      if (const auto& challenge = round.challenge) gatherer.add(challenge->side, challenge->step);
    });
  } else if (const auto* unmatched = outcome.unmatched_run()) {
    const std::vector<Step>& steps = unmatched->run.steps;
    std::for_each(steps.rbegin(), steps.rend(), [&](const Step& step) { gatherer.add(unmatched->side, step); });
    // The two sides have variables of their own.
    return std::move(gatherer).finish(claim.network(unmatched->side).variables);
  } else if (outcome.verdict() == Verdict::unknown && outcome.map_proof() != nullptr) {
    for (const ProcessId id : outcome.map_proof()->focus) gatherer.add(id);
  }
  return std::move(gatherer).finish(claim.source->variables);
}

Focus without_idle(const Claim& claim, Side side, Focus focus) {
  const std::vector<ProcessId>& own = claim.matching.declared[side];
  if (own.empty()) return focus;
  std::erase_if(focus.processes, [&](ProcessId id) { return std::ranges::count(own, id) == 0; });
  if (focus.processes.empty()) std::ranges::copy(first_few(own, most_processes), std::back_inserter(focus.processes));
  return focus;
}

Focus focus_on(const Network& network, const std::vector<ProcessEdge>& edges) {
  Focus focus;
  Footprint cells;
  for (const ProcessEdge id : first_few(edges, most_processes)) {
    focus.processes.push_back(id.process);
    cells.add_used(network.edge(id).update);
    cells.add_read(network.edge(id).guard);
  }
  if (edges.empty() || network.processes.size() <= most_processes) {
    focus.processes.clear();
    for (const ProcessId id : IdRange<ProcessId>(0, std::min(network.processes.size(), most_processes)))
      focus.processes.push_back(id);
  }
  focus.cells = few_of(cells, network.variables);
  return focus;
}

}  // namespace tacert
