// no-new-aborts: in related reachable states, the target has an invalid evaluation only where the source has one.
//
// These goals are about what one process evaluates by itself, which for a flat automaton is everything. What the source
// evaluates word for word needs no query, so the cost follows the size of the edit.

#include "obligations/no_new_aborts.hpp"

#include <algorithm>
#include <map>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/location_vectors.hpp"
#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"

namespace tacert {
namespace {

z3::expr aborts_alone(const BySide<Evaluations>& evaluations, const SymbolicValuation& now, Unrolling unrolling) {
  const z3::expr target = aborts(evaluations.target, now, unrolling);
  return target.is_false() ? target : both(target, negated(aborts(evaluations.source, now, unrolling)));
}

struct RelatedAbortsToo {
  static constexpr std::string_view statement = SourceAbortsToo::statement;

  Related related;
  /// For a simulation, the sides have changed places.
  BySide<Evaluations> evaluations;
  /// The source's hidden steps, with what it evaluates after them.
  std::vector<std::pair<const Reply*, Evaluations>> replies;

  bool operator==(const RelatedAbortsToo&) const = default;
  std::size_t hash() const { return hash_of(related, evaluations.source, evaluations.target); }

  /// ν ∈ R(l, m)  ∧  the target aborts at ν  ∧  the source does not, nor after a reply
  z3::expr violation(Encoder& encoder) const {
    return related.somewhere(encoder.now(), [&](const SymbolicValuation& now) {
      std::vector<z3::expr> parts{aborts_alone(evaluations, now, encoder.unrolling())};
      for (const auto& each : replies) {
        parts.push_back(negated(each.first->leads_to(now, encoder.unrolling(), [&](const SymbolicValuation& end) {
          return aborts(each.second, end, {encoder.unrolling().turns, false});
        })));
      }
      return all_of(now.context(), parts);
    });
  }
};

/// What the target evaluates in a location and the `source` does not, by where it was written. So a query that stays
/// open names its line.
std::map<OriginId, Evaluations> beyond(const Evaluations& source, EvaluationsOf& of, const Process& target,
                                       LocationId location, std::span<const EdgeId> edges,
                                       std::span<const EdgeId> taken) {
  const std::unordered_set<Expr, Hash> formulas(source.formulas.begin(), source.formulas.end());
  const std::unordered_set<Firing, Hash> firings(source.firings.begin(), source.firings.end());
  std::map<OriginId, Evaluations> found;
  for (const auto& [formula, origin] : of.formulas(target, location, edges)) {
    if (!formulas.contains(formula)) found[origin].formulas.push_back(formula);
  }
  for (const EdgeId id : taken) {
    if (Firing each = of.firing(target, id); of.may_abort(each) && !firings.contains(each))
      found[target.edges[id].origin].firings.push_back(std::move(each));
  }
  return found;
}

/// What a whole state evaluates, and where it was written. `visit` gets a formula or a firing at a time.
void for_each_evaluation(const JointMoves& moves, const LocationVector& vector, EvaluationsOf& of,
                         const std::function<void(OriginId, const Evaluations&)>& visit) {
  const Network& network = moves.network();
  for (const ProcessId id : vector.ids()) {
    for (const auto& [formula, origin] :
         of.formulas(network.processes[id], vector[id], moves.edges_from(id, vector[id])))
      visit(origin, {{formula}});
  }
  // The rates of two processes may conflict.
  if (const Expr rates = evaluation_of(rates_at(network, vector)); !network.is_lone() && !rates.is_true())
    visit(network.location(lone, vector[lone]).origin, {{rates}});
  for (const VectorStep& step : steps_at(moves, Semantics::permissive, vector)) {
    Firing firing{step.move.guard, step.move.update};
    for (const ProcessId id : step.end.ids())
      std::ranges::copy(of.invariants(network.location(id, step.end[id])), std::back_inserter(firing.entered));
    if (of.may_abort(firing)) visit(network.edge(step.edges[0]).origin, {{}, {firing}});
  }
}

void add_to(Evaluations& all, const Evaluations& more) {
  all.formulas.insert(all.formulas.end(), more.formulas.begin(), more.formulas.end());
  all.firings.insert(all.firings.end(), more.firings.begin(), more.firings.end());
}

bool has_committed(const Process& process) { return std::ranges::any_of(process.locations, &Location::committed); }

}  // namespace

z3::expr SourceAbortsToo::violation(Encoder& encoder) const {
  const SymbolicValuation& now = encoder.now();
  return all_of(encoder.context(),
                {is_in(scope, now), now.satisfies(piece), aborts_alone(evaluations, now, encoder.unrolling())});
}

Evaluations evaluations_at(const JointMoves& moves, const LocationVector& vector, EvaluationsOf& of) {
  Evaluations all;
  for_each_evaluation(moves, vector, of, [&](OriginId, const Evaluations& each) { add_to(all, each); });
  return all;
}

SoloActions solo_actions(const Problem& problem, Side side) {
  SoloActions found;
  for (const SyncGroup& group : problem.groups.all()) {
    if (group.events.size() == 1 && !group.syncs[side].empty()) found.insert(group.events[0]);
  }
  return found;
}

void add_no_new_aborts(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  const Question& question = problem.question;
  const BySide<SoloActions> solo{solo_actions(problem, Side::source), solo_actions(problem, Side::target)};
  const auto with_committed = std::ranges::count_if(question.source->processes, has_committed);
  EvaluationsOf of;
  Distinct<SourceAbortsToo> goals(queries, problem.budget);
  for (const ProcessId id : question.processes()) {
    const bool others_commit = with_committed > (has_committed(question.process(Side::source, id)) ? 1 : 0);
    problem.for_each_piece(id, [&](ProcessId process, LocationId l, Expr piece, LocationId image) {
      const BySide<std::span<const EdgeId>> edges{problem.moves.source.edges_from(process, l),
                                                  problem.moves.target.edges_from(process, image)};
      BySide<std::vector<EdgeId>> alone;
      for (const Side side : both_sides) {
        std::ranges::copy_if(edges[side], std::back_inserter(alone[side]), [&](EdgeId each) {
          return solo[side].contains({process, question.network(side).edge({process, each}).action});
        });
      }
      const Evaluations source = of.all(question.process(Side::source, process), l, edges.source, alone.source);
      const bool may_be_held_up = others_commit && !question.source->location(process, l).committed;
      for (const auto& [origin, target] :
           beyond(source, of, question.process(Side::target, process), image, edges.target, alone.target)) {
        const Site site{.process = process, .location = l, .aborting = origin};
        const auto add = [&](Evaluations ours, Evaluations theirs) {
          if (theirs != Evaluations())
            goals.add({scope_at(process, l, invariant), piece, {std::move(ours), std::move(theirs)}}, site);
        };
        // A guard is evaluated even where a committed process keeps the source's edges from firing.
        add(may_be_held_up ? Evaluations{source.formulas} : source, {target.formulas});
        add(source, {{}, target.firings});
      }
    });
  }
}

void add_no_new_aborts(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries) {
  EvaluationsOf of;
  BySide<Evaluations> all;
  for (const Side side : both_sides) all[side] = evaluations_at(problem.moves[side], from[side], of);
  std::erase_if(all.target.formulas, [&](Expr each) { return std::ranges::count(all.source.formulas, each) > 0; });
  std::erase_if(all.target.firings,
                [&](const Firing& each) { return std::ranges::count(all.source.firings, each) > 0; });
  if (all.target != Evaluations())
    Distinct<SourceAbortsToo>(queries, problem.budget).add({{}, piece, all}, {Side::source, lone, from.source[lone]});
}

void add_no_new_aborts(const RelationProblem& problem, Queries& queries) {
  EvaluationsOf of;
  Distinct<RelatedAbortsToo> goals(queries, problem.budget);
  problem.for_each_pair([&](const BySide<LocationVector>& pair, Related related, Site site) {
    const Side side = problem.question.criterion.aborting();
    const JointMoves& others = problem.moves[other(side)];
    RelatedAbortsToo goal{related, {evaluations_at(others, pair[other(side)], of), {}}, {}};
    for (const Reply& each : problem.replies[other(side)].at(pair[other(side)])) {
      if (each.label.empty()) goal.replies.emplace_back(&each, evaluations_at(others, each.end, of));
    }
    std::map<OriginId, Evaluations> target;
    // The line of a query that stays open is worth more queries only where there are few.
    for_each_evaluation(problem.moves[side], pair[side], of, [&](OriginId origin, const Evaluations& each) {
      add_to(target[problem.question.is_flat() || target.empty() ? origin : target.begin()->first], each);
    });
    for (const auto& [origin, own] : target) {
      site.aborting = origin;
      goal.evaluations.target = own;
      goals.add(goal, site);
    }
  });
}

}  // namespace tacert
