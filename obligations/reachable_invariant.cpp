// reachable-invariant: a set R of source states contains the initial ones and is closed under steps, so it
// contains all that are reachable. Nothing is assumed of how R was found.
//
// In a network R is a conjunction over the processes, and the part of each must also survive the steps of the others.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/disturbances.hpp"
#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

struct ContainsStart {
  static constexpr std::string_view statement = "the set contains the initial state of the location";
  const Variables* variables;
  Expr starts;
  StateSet states;

  bool operator==(const ContainsStart&) const = default;
  std::size_t hash() const { return hash_of(starts, states); }

  /// ν = ν₀  ∧  l starts  ∧  ν ∉ R(l)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return Encoder::at_start(*variables, both(now.satisfies(starts), negated(is_in(states, now))));
  }
};

struct ClosedUnderDelay {
  static constexpr std::string_view statement = "no delay in the location leaves the set";
  StateSet from;
  Wait wait;
  StateSet to;
  Expr others;

  bool operator==(const ClosedUnderDelay&) const = default;
  std::size_t hash() const { return hash_of(from, wait, to, others); }

  /// ν ∈ R(l)  ∧  the others can wait  ∧  (l, ν) –δ→ (l, ν + δ)  ∧  ν + δ ∉ R(l)
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& later = encoder.later(wait.stopwatches);
    return all_of(encoder.context(), {is_in(from, encoder.now()), encoder.now().satisfies(others),
                                      can_wait(wait, encoder.now(), later), negated(is_in(to, later))});
  }
};

struct ClosedUnderEdge {
  static constexpr std::string_view statement = "the edge does not leave the set";
  StateSet from;
  Move move;
  StateSet to;
  Interference others{};

  bool operator==(const ClosedUnderEdge&) const = default;
  std::size_t hash() const { return hash_of(from, move, to, others); }

  /// ν ∈ R(l)  ∧  (l, ν) –a→ (l′, ν[λ])  ∧  ν[λ] ∉ R(l′)
  z3::expr violation(Encoder& encoder) const {
    const Effect& effect = encoder.effect(move.update, others);
    return all_of(encoder.context(), {is_in(from, encoder.now()), can_move(move, encoder.now(), effect),
                                      negated(is_in(to, effect.after))});
  }
};

Footprint read_by(const StateSet& states, Expr formula) {
  Footprint cells;
  for (const Expr each : states.formulas()) cells.add_read(each);
  cells.add_read(formula);
  return cells;
}

class Closure {
 public:
  Closure(const Problem& problem, const ReachableInvariant& invariant, Queries& queries)
      : problem_(problem),
        source_(*problem.question.source),
        semantics_(problem.question.criterion.source),
        invariant_(invariant),
        starts_(queries, problem.budget),
        delays_(queries, problem.budget),
        edges_(queries, problem.budget) {}

  void add_location(ProcessId process, LocationId l) {
    if (is_all(process, l)) return;
    const Location& location = source_.location(process, l);
    const Site site{Side::source, process, l};
    if (location.initial) {
      const Expr starts =
          conjunction({problem_.others_start(Side::source, process), start_condition(location, semantics_)});
      starts_.add({&source_.variables, starts, at(process, l)}, site);
    }
    std::vector<Cell> foreign;
    if (!source_.is_lone())
      foreign = problem_.setters.set_by_others({process}, read_by(at(process, l), location.invariant));
    delays_.add({at(process, l), Wait(location, foreign), at(process, l), problem_.before_delay(process, invariant_)},
                site);
    if (source_.is_lone()) return;
    const Expr enters = on_entering(location, semantics_);
    for (Disturbance& each : disturbances(problem_, process, l, read_by(at(process, l), enters), &invariant_)) {
      each.move.enters = conjunction({each.move.enters, enters});
      edges_.add({at(process, l), each.move, at(process, l), {{}, each.unknown}}, site);
    }
  }

  void add_edge(ProcessId process, EdgeId id) {
    const Edge& edge = source_.edge({process, id});
    if (is_all(process, edge.target) || !problem_.groups.is_local(process, edge.action)) return;
    ClosedUnderEdge goal{at(process, edge.source), Move(problem_.moves.source, {process, id}, semantics_),
                         at(process, edge.target)};
    if (problem_.groups.is_disturbed(process, edge.action)) {
      Footprint cells = read_by(goal.to, goal.move.enters);
      cells.add_used(edge.update);
      goal.others = problem_.groups.interference(process, edge.action, cells);
    }
    edges_.add(goal, {Side::source, process, edge.source, id});
  }

  void add_joint_moves(const SyncGroup& group, const LocationVector& vector) {
    const auto add = [&](const JointMove& joint) {
      Move move(source_, joint, semantics_);
      move.guard = conjunction({problem_.before(group, vector, &invariant_), move.guard});
      for (const ProcessEdge& taken : joint.taken) {
        const Edge& edge = source_.edge(taken);
        if (is_all(taken.process, edge.target)) continue;
        edges_.add({{}, move, at(taken.process, edge.target)}, {Side::source, taken.process, edge.source, taken.edge});
      }
    };
    for (const Sync* sync : group.syncs.source) problem_.moves.source.for_each(*sync, vector, add);
  }

 private:
  StateSet at(ProcessId process, LocationId l) const { return StateSet(invariant_[process].states[l]); }
  /// Nothing is to be shown there. A flat automaton keeps those queries, as its certificates have them.
  bool is_all(ProcessId process, LocationId l) const { return !source_.is_lone() && at(process, l) == StateSet(); }

  const Problem& problem_;
  const Network& source_;
  Semantics semantics_;
  const ReachableInvariant& invariant_;
  Distinct<ContainsStart> starts_;
  Distinct<ClosedUnderDelay> delays_;
  Distinct<ClosedUnderEdge> edges_;
};

}  // namespace

void add_reachable_invariant(const Problem& problem, const ReachableInvariant& invariant, Queries& queries) {
  const Network& source = *problem.question.source;
  require_fit(invariant, source);
  Closure closure(problem, invariant, queries);
  for (const ProcessId process : source.processes.ids()) {
    for (const LocationId l : source.processes[process].locations.ids()) closure.add_location(process, l);
    for (const EdgeId id : source.processes[process].edges.ids()) closure.add_edge(process, id);
  }
  for (const SyncGroup& group : problem.groups.all()) {
    if (!group.is_asked_whole) continue;
    problem.groups.for_each_vector(group,
                                   [&](const LocationVector& vector) { closure.add_joint_moves(group, vector); });
  }
}

}  // namespace tacert
