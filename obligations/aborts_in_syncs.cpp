// The part of no-new-aborts in which one process leads another to an invalid evaluation: by the values that it hands on
// in a sync, or by writing what the other's invariant reads. It rests on action-preservation, by which related states
// agree on who is committed and on which weak participants join. docs/aborts.md has the proof.

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/no_new_aborts.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct FiringIsFollowed {
  static constexpr std::string_view statement =
      "where the target's edge fires, the source aborts, or has an edge that hands on the same values and enters an "
      "invariant without a value if the target's does";

  StateSet scope;
  Expr piece;
  Firing target;
  Evaluations source;
  /// Under a relation, the values of these need not be the same.
  const Owners* owners;
  Interference others{};

  bool operator==(const FiringIsFollowed&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, target, source, others); }

  /// ν in the scope and the piece  ∧  ν ⊨ φ′  ∧  the source's formulas have values  ∧  for none of its firings:  ν ⊨ φ
  /// ∧ (λ fails  ∨  λ′ succeeds with the same result, after which I(l) lacks a value if I′(l′) does)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const auto handed_on = [&](const Firing& firing) -> const SymbolicValuation& {
      return encoder.effect(firing.update, {others.before, {}}).after;
    };
    const auto is_common = [&](Variable each) { return owners == nullptr || !owners->contains(each); };
    const Effect& theirs = encoder.effect(target.update, others);
    const z3::expr has_values = negated(lacks_value(target.entered, theirs.after));
    std::vector<z3::expr> excuses{lacks_value(source.formulas, now)};
    for (const Firing& each : source.firings) {
      const Effect& ours = encoder.effect(each.update, others);
      const z3::expr same_values = handed_on(each).agrees(handed_on(target), is_common);
      const z3::expr follows = all_of(
          encoder.context(), {theirs.succeeds, same_values, either(has_values, lacks_value(each.entered, ours.after))});
      excuses.push_back(both(now.satisfies(each.guard), either(negated(ours.succeeds), follows)));
    }
    // The empty update succeeds just if what the others write is within its range.
    return all_of(encoder.context(), {is_in(scope, now), now.satisfies(piece), encoder.effect({}, others).succeeds,
                                      now.satisfies(target.guard), negated(any_of(encoder.context(), excuses))});
  }
};

class AbortsInSyncs {
 public:
  AbortsInSyncs(const Problem& problem, const ReachableInvariant* invariant, Queries& queries)
      : problem_(problem),
        question_(problem.question),
        invariant_(invariant),
        followed_(queries, problem.budget),
        joint_(queries, problem.budget) {}

  void add() {
    problem_.for_each_piece(std::bind_front(&AbortsInSyncs::add_bystander, this));
    for (const ProcessId process : question_.processes()) note_risks(process);
    const SoloActions solo_in_source = solo_actions(problem_, Side::source);
    std::set<Event> asked;
    for (const SyncGroup& group : problem_.groups.all()) {
      const auto is_risky = [&](Event each) { return risky_.contains(each); };
      if (group.syncs.target.empty() || std::ranges::none_of(group.events, is_risky)) continue;
      if (group.events.size() == 1) {
        add_alone(group.events[0], solo_in_source.contains(group.events[0]));
      } else if (group.is_asked_whole) {
        problem_.for_each_joint_piece(group, invariant_,
                                      std::bind_front(&AbortsInSyncs::add_joint, this, std::cref(group)));
      } else if (group.is_on_both_sides) {  // any other is never ready
        asked.insert(group.events.begin(), group.events.end());
      }
    }
    for (const Event& each : asked) add_participant(each);
  }

 private:
  using Event = Events::value_type;

  /// The process stands by, and others write anything to what its invariants read.
  void add_bystander(ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Location& theirs = question_.target->location(process, image);
    const Firing target{{}, {}, of_.invariants(theirs)};
    if (target.entered.empty()) return;
    const Firing source{{}, {}, of_.invariants(question_.source->location(process, l))};
    for (const Cell each : problem_.groups.written_by_others(process, cells_of({target})))
      exposed_.add_read(cell(each));
    const std::vector<Cell> written = problem_.groups.written_by_others(process, cells_of({source, target}));
    if (source != target && !written.empty()) {
      followed_.add(
          {scope_at(process, l, invariant_), piece, target, {source.entered, {source}}, problem_.owners, {written, {}}},
          {.process = process, .location = l, .aborting = theirs.origin});
    }
  }

  void note_risks(ProcessId process) {
    const Process& own = question_.process(Side::target, process);
    for (const EdgeId id : own.edges.ids()) {
      const Firing firing = of_.firing(own, id);
      if (of_.may_abort(firing) || is_exposed(firing)) risky_.emplace(process, own.edges[id].action);
    }
  }

  /// Whether it writes what the invariant of another process may lack a value on.
  bool is_exposed(const Firing& firing) const {
    if (exposed_.cells().empty()) return false;
    Footprint written;
    written.add_written(firing.update);
    return written.intersects(exposed_);
  }

  static Footprint cells_of(const std::vector<Firing>& firings) {
    Footprint cells;
    for (const Firing& each : firings) {
      cells.add_used(each.update);
      for (const Expr formula : each.entered) cells.add_read(formula);
    }
    return cells;
  }

  /// Its own aborts have their goals already.
  void add_alone(Event event, bool is_alone_in_source) {
    for_each_goal(event, is_alone_in_source, [&](FiringIsFollowed& goal) { return is_exposed(goal.target); });
  }

  void add_participant(Event event) {
    for_each_goal(event, true, [&](FiringIsFollowed& goal) {
      std::vector<Firing> all = goal.source.firings;
      all.push_back(goal.target);
      goal.others = problem_.groups.interference(event.first, event.second, cells_of(all));
      // What later participants write to the source's own variables depends on the edge that is chosen here.
      const auto is_own = [&](Cell each) {
        return problem_.owners != nullptr && problem_.owners->contains(each.variable);
      };
      if (std::ranges::any_of(goal.others.after, is_own)) {
        for (Firing& each : goal.source.firings) each.entered.clear();
      }
      return true;
    });
  }

  /// One for each edge of the target with this action, unless the source has the very same or `complete` declines.
  void for_each_goal(Event event, bool source_can_follow, const std::function<bool(FiringIsFollowed&)>& complete) {
    problem_.for_each_piece(event.first, [&](ProcessId process, LocationId l, Expr piece, LocationId image) {
      const std::span<const EdgeId> edges = problem_.moves.target.edges_from(process, image, event.second);
      if (edges.empty()) return;
      Evaluations source = formulas_at(process, l);
      for (const EdgeId id : problem_.moves.source.edges_from(process, l, event.second)) {
        if (source_can_follow) source.firings.push_back(of_.firing(question_.process(Side::source, process), id));
      }
      const std::unordered_set<Firing, Hash> same(source.firings.begin(), source.firings.end());
      const Process& target = question_.process(Side::target, process);
      for (const EdgeId id : edges) {
        Firing firing = of_.firing(target, id);
        if (same.contains(firing)) continue;
        if (FiringIsFollowed goal{scope_at(process, l, invariant_), piece, std::move(firing), source, problem_.owners};
            complete(goal))
          followed_.add(
              goal, {.process = process, .location = l, .action = event.second, .aborting = target.edges[id].origin});
      }
    });
  }

  Evaluations formulas_at(ProcessId process, LocationId l) {
    return of_.all(question_.process(Side::source, process), l, problem_.moves.source.edges_from(process, l), {});
  }

  /// Moves are compared by who takes part, as that decides whether a committed process holds them up.
  void add_joint(const SyncGroup& group, const BySide<LocationVector>& from, Expr where, Site site) {
    Evaluations formulas;
    for (const Event& each : group.events)
      std::ranges::copy(formulas_at(each.first, from.source[each.first]).formulas,
                        std::back_inserter(formulas.formulas));
    std::map<std::set<ProcessId>, Evaluations> source;
    const auto with_movers = [&](const JointMove& move) -> Evaluations& {
      std::set<ProcessId> movers;
      for (const ProcessEdge each : move.taken) movers.insert(each.process);
      return source.try_emplace(movers, formulas).first->second;
    };
    for (const Sync* sync : group.syncs.source) {
      problem_.moves.source.for_each(*sync, from.source, [&](const JointMove& move) {
        with_movers(move).firings.push_back(firing_of(Side::source, move));
      });
    }
    for (const Sync* sync : group.syncs.target) {
      problem_.moves.target.for_each(*sync, from.target, [&](const JointMove& move) {
        const Firing firing = firing_of(Side::target, move);
        const Evaluations& ours = with_movers(move);
        if (std::ranges::count(ours.firings, firing) > 0) return;
        site.aborting = origin_at_stake(move);
        if (is_exposed(firing)) {
          followed_.add({{}, where, firing, ours, problem_.owners}, site);
        } else if (of_.may_abort(firing)) {
          joint_.add({{}, where, {ours, {{}, {firing}}}}, site);
        }
      });
    }
  }

  Firing firing_of(Side side, const JointMove& joint) {
    const Network& network = question_.network(side);
    const Move move(network, joint, Semantics::permissive);
    Firing firing{move.guard, move.update};
    for (const ProcessEdge each : joint.taken)
      std::ranges::copy(of_.firing(network.processes[each.process], each.edge).entered,
                        std::back_inserter(firing.entered));
    return firing;
  }

  OriginId origin_at_stake(const JointMove& move) {
    const auto found = std::ranges::find_if(move.taken, [&](ProcessEdge each) {
      return of_.may_abort(of_.firing(question_.process(Side::target, each.process), each.edge));
    });
    return question_.target->edge(found == move.taken.end() ? move.taken[0] : *found).origin;
  }

  const Problem& problem_;
  const Question& question_;
  const ReachableInvariant* invariant_;
  EvaluationsOf of_;
  Distinct<FiringIsFollowed> followed_;
  Distinct<SourceAbortsToo> joint_;
  /// The cells that an invariant of the target may lack a value on, and that another process writes.
  Footprint exposed_;
  /// The actions with an edge in the target that may abort, or that writes such a cell.
  std::unordered_set<Event, Hash> risky_;
};

}  // namespace

void add_aborts_in_syncs(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  AbortsInSyncs(problem, invariant, queries).add();
}

}  // namespace tacert
