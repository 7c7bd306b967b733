// action-preservation: q –a→ q′ gives f(q) –a→ f(q′), and every a-step of f(q) arises that way.
//
// Steps are compared, not edges. There is one goal for each location, piece of the map, action and target
// location arrived at, with all the edges of both sides that may lead there. A solver's work grows faster
// than the number of those edges, so very many are asked about in batches. An edge's steps are then sought among some
// of the other side's edges only, which can make the goal fail but never hold.
//
// In a network, these goals are about one participant of a sync, whose update runs amid those of the others; or about
// all the participants of a small one.

#include <algorithm>
#include <unordered_set>

#include "encodings/encoder.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/location_vectors.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

/// A move, and where it must end to arrive at the goal's target location: in a piece of the map for a move of
/// the source, anywhere for one of the target.
struct Arrival {
  Side side;
  Move move;
  Expr ends_in;
  /// The goal asks for a match of its steps. Otherwise it only offers them as matches.
  bool asked = true;

  bool operator==(const Arrival&) const = default;
  std::size_t hash() const { return hash_of(side, move, ends_in, asked); }
};

/// A cell that the moves may leave with different values, and the constant for its value in ν′.
struct Disputed {
  Variable array;
  z3::expr index;
  z3::expr primed;
};

struct SameSteps {
  static constexpr std::string_view statement =
      "with this action, the images of a state's successors in one target location are exactly the "
      "successors of its image there";
  StateSet scope;
  Expr piece;
  std::vector<Arrival> arrivals{};
  Interference others{};

  bool operator==(const SameSteps&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, arrivals, others); }

  /// ν in the scope and the piece  ∧  one side arrives at ν′ by an asked move, and the other by none,  for a free ν′
  z3::expr violation(Encoder& encoder) const {
    const std::vector<Disputed> cells = disputed_cells(encoder);
    const auto arrives = [&](Side side, bool asked_only) {
      std::vector<z3::expr> ways;
      for (const Arrival& each : arrivals) {
        if (each.side == side && (each.asked || !asked_only)) ways.push_back(arrives_by(each, cells, encoder));
      }
      return any_of(encoder.context(), ways);
    };
    const z3::expr ours = arrives(Side::source, false);
    const z3::expr theirs = arrives(Side::target, false);
    const z3::expr unmatched = std::ranges::all_of(arrivals, &Arrival::asked)
                                   ? differ(ours, theirs)
                                   : either(both(arrives(Side::source, true), negated(theirs)),
                                            both(arrives(Side::target, true), negated(ours)));
    return all_of(encoder.context(), {is_in(scope, encoder.now()), encoder.now().satisfies(piece), unmatched});
  }

  /// ν[λ], as the next participant gets it. It must agree even where a later one overwrites it.
  const SymbolicValuation& handed_on(const Arrival& arrival, Encoder& encoder) const {
    return encoder.effect(arrival.move.update, {others.before, {}}).after;
  }

  /// the move is possible  ∧  the step ends in ends_in  ∧  ν′ = ν[λ]
  z3::expr arrives_by(const Arrival& arrival, const std::vector<Disputed>& cells, Encoder& encoder) const {
    const Effect& effect = encoder.effect(arrival.move.update, others);
    std::vector<z3::expr> parts{can_move(arrival.move, encoder.now(), effect), effect.after.satisfies(arrival.ends_in)};
    const SymbolicValuation& result = handed_on(arrival, encoder);
    for (const Disputed& cell : cells) parts.push_back(cell.primed == result.read(cell.array, cell.index));
    Budget::poll(parts.size());
    return all_of(encoder.context(), parts);
  }

  /// ν′ needs only the cells that some move writes, and to which not all give the very same term.
  std::vector<Disputed> disputed_cells(Encoder& encoder) const {
    std::vector<Disputed> cells;
    std::unordered_set<std::pair<Variable, unsigned>, Hash> known;
    const SymbolicValuation& first = handed_on(arrivals[0], encoder);
    for (const Arrival& arrival : arrivals) {
      if (arrival.move.update == arrivals[0].move.update) continue;
      const SymbolicValuation& after = handed_on(arrival, encoder);
      const auto compare = [&](Variable array, const z3::expr& index) {
        if (array->kind == VariableKind::local || z3::eq(first.read(array, index), after.read(array, index))) return;
        if (known.emplace(array, index.id()).second)
          cells.push_back({array, index, primed_value(array, index, cells.size())});
      };
      for (const SymbolicValuation* writer : {&first, &after}) {
        for (const auto& [cell, value] : writer->changed())
          compare(cell.variable, encoder.context().int_val(cell.index));
        for (const SymbolicValuation::Write& write : writer->writes()) compare(write.array, write.index);
      }
    }
    return cells;
  }
};

/// The target's arrivals are the source's, word for word and in the same order. The goal cannot fail then.
bool is_unchanged(const SameSteps& goal) {
  const std::span all(goal.arrivals);
  return std::ranges::equal(all.first(all.size() / 2), all.subspan(all.size() / 2), [](const auto& a, const auto& b) {
    return a.side == Side::source && b.side == Side::target && a.move == b.move && a.ends_in == b.ends_in;
  });
}

/// Each arrival is asked about in one of the goals, however the batches were chosen.
void add_in_batches(Batcher batcher, const SameSteps& whole, const Site& site, Distinct<SameSteps>& goals) {
  if (batcher == nullptr || whole.arrivals.size() <= most_unbatched) return goals.add(whole, site);
  std::vector<GuardedUpdate> moves;
  moves.reserve(whole.arrivals.size());
  for (const Arrival& each : whole.arrivals) moves.push_back({each.move.guard, each.move.update});
  std::vector<bool> asked(moves.size());
  for (const Batch& batch : batcher(moves)) {
    SameSteps goal{whole.scope, whole.piece, {}, whole.others};
    for (const std::size_t index : batch.own) {
      goal.arrivals.push_back(whole.arrivals.at(index));
      asked[index] = true;
    }
    for (const std::size_t index : batch.near) goal.arrivals.emplace_back(whole.arrivals.at(index)).asked = false;
    goals.add(goal, site);
  }
  if (std::ranges::count(asked, false) > 0) throw std::logic_error("an edge is in no batch");
}

/// Hands `add` the arrivals of each group in turn.
template <class Group, class Add>
void for_each_group(std::vector<std::pair<Group, Arrival>>& entries, SameSteps goal, const Add& add) {
  std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  for (std::size_t index = 0; index < entries.size(); ++index) {
    goal.arrivals.push_back(entries[index].second);
    if (index + 1 < entries.size() && entries[index + 1].first == entries[index].first) continue;
    add(entries[index].first, goal);
    goal.arrivals.clear();
  }
}

/// All that is read or written once the guards have been looked at.
Footprint after_the_guards(const std::vector<Arrival>& arrivals) {
  Footprint cells;
  for (const Arrival& each : arrivals) {
    cells.add_used(each.move.update);
    cells.add_read(each.move.enters);
    cells.add_read(each.ends_in);
  }
  return cells;
}

/// The solver confirms the other goals even where nothing has changed, so that a certificate shows them.
bool is_costly(const SameSteps& goal, const Question& question) {
  constexpr std::size_t few = 16;
  const Move& first = goal.arrivals[0].move;
  return question.source->processes.size() > few || goal.arrivals.size() > few || first.update->has_loop ||
         first.update->size > few || first.guard->size > few * few;
}

void add_own_steps(const Problem& problem, const ReachableInvariant* invariant, Distinct<SameSteps>& goals) {
  const Question& question = problem.question;
  // The action, and the target location. Source steps on whose end f is undefined have none, so no match.
  using Group = std::pair<ActionId, std::optional<LocationId>>;
  std::vector<std::pair<Group, Arrival>> entries;
  problem.for_each_piece([&](ProcessId process, LocationId l, Expr piece, LocationId image) {
    const Process& source = question.process(Side::source, process);
    const Process& target = question.process(Side::target, process);
    entries.clear();
    for (const EdgeId id : problem.moves.source.edges_from(process, l)) {
      const Move move(problem.moves.source, {process, id}, question.criterion.source);
      for (const Piece& end : problem.pieces[process].of(source.edges[id].target))
        entries.push_back({{source.edges[id].action, end.image}, {Side::source, move, end.where}});
    }
    for (const EdgeId id : problem.moves.target.edges_from(process, image)) {
      const Move move(problem.moves.target, {process, id}, question.criterion.target);
      entries.push_back({{target.edges[id].action, target.edges[id].target}, {Side::target, move, truth(true)}});
    }
    for_each_group(entries, {scope_at(process, l, invariant), piece}, [&](const Group& group, SameSteps& goal) {
      const ActionId action = group.first;
      if (!problem.groups.is_local(process, action) || (is_costly(goal, question) && is_unchanged(goal))) return;
      goal.others = problem.groups.is_disturbed(process, action)
                        ? problem.groups.interference(process, action, after_the_guards(goal.arrivals))
                        : Interference();
      add_in_batches(problem.batcher, goal, {Side::source, process, l, std::nullopt, action}, goals);
    });
  });
}

/// Who takes part, each with its target location.
using Ends = std::vector<std::pair<ProcessId, std::optional<LocationId>>>;

void add_joint_arrivals(const Problem& problem, Side side, const JointMove& joint,
                        std::vector<std::pair<Ends, Arrival>>& entries) {
  const Move move(problem.question.network(side), joint, problem.question.semantics(side));
  std::vector<std::vector<Piece>> lists;
  for (const ProcessEdge& taken : joint.taken) {
    const LocationId end = problem.moves[side].edge(taken).target;
    lists.push_back(side == Side::source ? problem.pieces[taken.process].of(end)
                                         : std::vector<Piece>{{truth(true), end}});
  }
  for_each_combination(lists, [&](const std::vector<Piece>& chosen) {
    Ends ends;
    Expr where = truth(true);
    for (std::size_t index = 0; index < chosen.size(); ++index) {
      ends.emplace_back(joint.taken[index].process, chosen[index].image);
      where = conjunction({where, chosen[index].where});
    }
    std::sort(ends.begin(), ends.end());
    entries.emplace_back(std::move(ends), Arrival{side, move, where});
  });
}

void add_joint_steps(const Problem& problem, const SyncGroup& group, const ReachableInvariant* invariant,
                     Distinct<SameSteps>& goals) {
  problem.for_each_joint_piece(group, invariant, [&](const BySide<LocationVector>& from, Expr where, const Site& site) {
    std::vector<std::pair<Ends, Arrival>> entries;
    for (const Side side : both_sides) {
      const auto add = [&](const JointMove& joint) { add_joint_arrivals(problem, side, joint, entries); };
      for (const Sync* sync : group.syncs[side]) problem.moves[side].for_each(*sync, from[side], add);
    }
    for_each_group(entries, {{}, where},
                   [&](const Ends&, const SameSteps& goal) { add_in_batches(problem.batcher, goal, site, goals); });
  });
}

}  // namespace

void add_action_preservation(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  Distinct<SameSteps> goals(queries, problem.budget);
  add_own_steps(problem, invariant, goals);
  for (const SyncGroup& group : problem.groups.all()) {
    if (group.is_asked_whole) add_joint_steps(problem, group, invariant, goals);
  }
}

void add_same_steps(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries) {
  using Group = std::pair<Events, LocationVector>;
  std::vector<std::pair<Group, Arrival>> entries;
  for (const VectorStep& step : steps_at(problem.moves.source, problem.question.criterion.source, from.source)) {
    for (const VectorPiece& end : pieces_at(problem, step.end))
      entries.push_back({{step.action, end.image}, {Side::source, step.move, end.where}});
  }
  for (const VectorStep& step : steps_at(problem.moves.target, problem.question.criterion.target, from.target))
    entries.push_back({{step.action, step.end}, {Side::target, step.move, truth(true)}});
  Distinct<SameSteps> goals(queries, problem.budget);
  for_each_group(entries, {{}, piece}, [&](const Group& group, const SameSteps& goal) {
    const auto [process, action] = group.first[0];
    if (!is_unchanged(goal))
      add_in_batches(problem.batcher, goal, {Side::source, process, from.source[process], std::nullopt, action}, goals);
  });
}

}  // namespace tacert
