// action-preservation: q –a→ q′ gives f(q) –a→ f(q′), and every a-step of f(q) arises that way.
//
// Steps are compared, not edges. There is one goal for each location, piece of the map, action and target
// location arrived at, with all the edges of both sides that may lead there. A solver's work grows faster
// than the number of those edges, so very many are asked about in batches. An edge's steps are then sought among some
// of the other side's edges only, which can make the goal fail but never hold.

#include <algorithm>
#include <unordered_set>

#include "encodings/encoder.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "model/batches.hpp"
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
  static constexpr std::string_view claim =
      "with this action, the images of a state's successors in one target location are exactly the "
      "successors of its image there";
  StateSet scope;
  Expr piece;
  std::vector<Arrival> arrivals;

  bool operator==(const SameSteps&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, arrivals); }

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
    const z3::expr unmatched = std::all_of(arrivals.begin(), arrivals.end(), std::mem_fn(&Arrival::asked))
                                   ? differ(ours, theirs)
                                   : either(both(arrives(Side::source, true), negated(theirs)),
                                            both(arrives(Side::target, true), negated(ours)));
    return all_of(encoder.context(), {is_in(scope, encoder.now()), encoder.now().satisfies(piece), unmatched});
  }

  /// the move is possible  ∧  ν[λ] ⊨ ends_in  ∧  ν′ = ν[λ]
  static z3::expr arrives_by(const Arrival& arrival, const std::vector<Disputed>& cells, Encoder& encoder) {
    const Effect& effect = encoder.effect(arrival.move.update);
    std::vector<z3::expr> parts{can_move(arrival.move, encoder.now(), effect), effect.after.satisfies(arrival.ends_in)};
    for (const Disputed& cell : cells) parts.push_back(cell.primed == effect.after.read(cell.array, cell.index));
    Budget::poll(parts.size());
    return all_of(encoder.context(), parts);
  }

  /// ν′ needs only the cells that some move writes, and to which not all give the very same term.
  std::vector<Disputed> disputed_cells(Encoder& encoder) const {
    std::vector<Disputed> cells;
    std::unordered_set<std::pair<Variable, unsigned>, Hash> known;
    const SymbolicValuation& first = encoder.effect(arrivals[0].move.update).after;
    for (const Arrival& arrival : arrivals) {
      if (arrival.move.update == arrivals[0].move.update) continue;
      const SymbolicValuation& after = encoder.effect(arrival.move.update).after;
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

/// Each arrival is asked about in one of the goals, however the batches were chosen.
void add_in_batches(const SameSteps& whole, const Site& site, Distinct<SameSteps>& goals) {
  if (whole.arrivals.size() <= most_unbatched) return goals.add(whole, site);
  std::vector<GuardedUpdate> moves;
  moves.reserve(whole.arrivals.size());
  for (const Arrival& each : whole.arrivals) moves.push_back({each.move.guard, each.move.update});
  std::vector<bool> asked(moves.size());
  for (const Batch& batch : batches_of(moves)) {
    SameSteps goal{whole.scope, whole.piece, {}};
    for (const std::size_t index : batch.own) {
      goal.arrivals.push_back(whole.arrivals.at(index));
      asked[index] = true;
    }
    for (const std::size_t index : batch.near) goal.arrivals.emplace_back(whole.arrivals.at(index)).asked = false;
    goals.add(goal, site);
  }
  if (std::count(asked.begin(), asked.end(), false) > 0) throw std::logic_error("an edge is in no batch");
}

struct Entry {
  /// The action, and the target location. Source steps on whose end f is undefined have none, so no match.
  std::pair<ActionId, std::optional<LocationId>> group;
  Arrival arrival;
};

void list_arrivals(const Problem& problem, LocationId l, LocationId image, std::vector<Entry>& entries) {
  const Claim& claim = problem.claim;
  entries.clear();
  for (const EdgeId id : problem.source_edges[l]) {
    const Edge& edge = claim.source->edges[id];
    const Move move(*claim.source, id, claim.theorem.source);
    for (const Piece& end : problem.pieces.of(edge.target)) {
      entries.push_back({{edge.action, end.image}, {Side::source, move, end.where}});
    }
  }
  for (const EdgeId id : problem.target_edges[image]) {
    const Edge& edge = claim.target->edges[id];
    const Move move(*claim.target, id, claim.theorem.target);
    entries.push_back({{edge.action, edge.target}, {Side::target, move, truth(true)}});
  }
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.group < b.group; });
}

}  // namespace

void add_action_preservation(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  Distinct<SameSteps> goals(queries, problem.budget);
  std::vector<Entry> entries;
  for (const LocationId l : problem.claim.source->locations.ids()) {
    for (const Piece& piece : problem.pieces.of(l)) {
      if (!piece.image) continue;  // left to map-total
      list_arrivals(problem, l, *piece.image, entries);
      SameSteps goal{scope_at(l, invariant), piece.where, {}};
      for (std::size_t index = 0; index < entries.size(); ++index) {
        goal.arrivals.push_back(entries[index].arrival);
        if (index + 1 < entries.size() && entries[index + 1].group == entries[index].group) continue;
        add_in_batches(goal, {Side::source, l, std::nullopt, entries[index].group.first}, goals);
        goal.arrivals.clear();
      }
    }
  }
}

}  // namespace tacert
