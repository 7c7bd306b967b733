// action-preservation: q –a→ q′ gives f(q) –a→ f(q′), and every a-step of f(q) arises that way.
//
// Steps are compared, not edges. There is one goal for each location, piece of the map, action and target
// location arrived at, with all the edges of both sides that may lead there.

#include <algorithm>
#include <set>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

/// A move, and where it must end to arrive at the goal's target location: in a piece of the map for a move of
/// the source, anywhere for one of the target.
struct Arrival {
  Side side;
  Move move;
  Expr ends_in;

  bool operator==(const Arrival&) const = default;
  std::size_t hash() const { return hash_of(side, move, ends_in); }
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

  /// ν in the scope and the piece  ∧  ¬(arrives(source, ν′) ⇔ arrives(target, ν′)),  for a free ν′
  z3::expr violation(Encoder& encoder) const {
    const std::vector<Cell> cells = disputed_cells(encoder);
    const z3::expr ours = arrives(Side::source, cells, encoder);
    const z3::expr theirs = arrives(Side::target, cells, encoder);
    return all_of(encoder.context(),
                  {is_in(scope, encoder.now()), encoder.now().satisfies(piece), differ(ours, theirs)});
  }

  /// some move of `side` is possible  ∧  ν[λ] ⊨ ends_in  ∧  ν′ = ν[λ]
  z3::expr arrives(Side side, const std::vector<Cell>& cells, Encoder& encoder) const {
    std::vector<z3::expr> ways;
    for (const Arrival& arrival : arrivals) {
      if (arrival.side != side) continue;
      const Effect& effect = encoder.effect(arrival.move.update);
      std::vector<z3::expr> parts{can_move(arrival.move, encoder.now(), effect),
                                  effect.after.satisfies(arrival.ends_in)};
      for (const Cell cell : cells) parts.push_back(constant_of(encoder.context(), cell, true) == effect.after[cell]);
      ways.push_back(all_of(encoder.context(), parts));
    }
    return any_of(encoder.context(), ways);
  }

  /// ν′ needs only the cells to which not all moves give the very same term.
  std::vector<Cell> disputed_cells(Encoder& encoder) const {
    std::set<Cell> cells;
    const SymbolicValuation& first = encoder.effect(arrivals[0].move.update).after;
    for (const Arrival& arrival : arrivals) {
      if (arrival.move.update == arrivals[0].move.update) continue;
      const SymbolicValuation& after = encoder.effect(arrival.move.update).after;
      for (const SymbolicValuation* writer : {&first, &after}) {
        for (const auto& [cell, value] : writer->changed()) {
          if (cell.variable->kind != VariableKind::local && !z3::eq(first[cell], after[cell])) cells.insert(cell);
        }
      }
    }
    return {cells.begin(), cells.end()};
  }
};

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
        goals.add(goal, {Side::source, l, std::nullopt, entries[index].group.first});
        goal.arrivals.clear();
      }
    }
  }
}

}  // namespace tacert
