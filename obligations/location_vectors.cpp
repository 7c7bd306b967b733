#include "obligations/location_vectors.hpp"

#include <algorithm>

#include "model/combinations.hpp"

namespace tacert {
namespace {

template <class Condition>
Expr at_all_of(const Network& network, const LocationVector& vector, const Condition& condition) {
  std::vector<Expr> parts;
  for (const ProcessId id : vector.ids()) parts.push_back(condition(network.location(id, vector[id])));
  return conjunction(parts);
}

/// A higher step that is blocked itself is so by a higher one still, so a blocker needs no blockers.
void add_blockers(const Network& network, std::vector<VectorStep>& steps) {
  std::multimap<Priority, Move> by_priority;
  for (const VectorStep& step : steps) by_priority.emplace(network.priority(step.edges), step.move);
  for (VectorStep& step : steps) {
    for (auto each = by_priority.upper_bound(network.priority(step.edges)); each != by_priority.end(); ++each)
      step.move.blockers.push_back(each->second);
    Budget::poll(step.move.blockers.size());
  }
}

}  // namespace

std::vector<VectorStep> steps_at(const JointMoves& moves, Semantics semantics, const LocationVector& vector) {
  const Network& network = moves.network();
  const auto is_committed = [&](ProcessId id) { return network.location(id, vector[id]).committed; };
  const bool is_any_committed = !vector.ids().where(is_committed).empty();
  const Expr leaves = at_all_of(network, vector, [&](const Location& l) { return on_leaving(l, semantics); });
  std::vector<VectorStep> steps;
  const auto add = [&](const JointMove& joint) {
    Budget::poll(vector.size());
    if (is_any_committed && std::ranges::none_of(joint.taken, is_committed, &ProcessEdge::process)) return;
    VectorStep step{{}, Move(network, joint, Semantics::permissive), vector, joint.taken};
    for (const ProcessEdge each : joint.taken) {
      step.action.emplace_back(each.process, network.edge(each).action);
      step.end[each.process] = network.edge(each).target;
    }
    std::ranges::sort(step.action);
    step.move.leaves = leaves;
    step.move.enters = at_all_of(network, step.end, [&](const Location& l) { return on_entering(l, semantics); });
    steps.push_back(std::move(step));
  };
  for (const ProcessId process : vector.ids()) {
    for (const EdgeId id : moves.edges_from(process, vector[process])) {
      if (!moves.is_synchronous(process, network.edge({process, id}).action)) add({{{process, id}}, {}});
    }
  }
  const auto is_missing = [&](const Sync::Participant& each) {
    return !each.weak && moves.edges_of(each, vector).empty();
  };
  for (const Sync& sync : network.syncs) {
    if (std::ranges::none_of(sync.participants, is_missing)) moves.for_each(sync, vector, add);
  }
  if (moves.has_priorities()) add_blockers(network, steps);
  return steps;
}

Wait wait_at(const JointMoves& moves, const LocationVector& vector) {
  const Network& network = moves.network();
  std::vector<Expr> urgent{negation(at_all_of(network, vector, [](const Location& l) { return negation(l.urgent); }))};
  for (const Sync& sync : network.syncs) {
    if (!sync.urgent) continue;
    std::vector<Expr> ready;
    for (const Sync::Participant& each : sync.participants) {
      std::vector<Expr> guards{truth(each.weak)};
      for (const EdgeId id : moves.edges_of(each, vector))
        guards.push_back(holds(network.edge({each.process, id}).guard));
      ready.push_back(disjunction(guards));
    }
    urgent.push_back(conjunction(ready));
  }
  return {disjunction(urgent), at_all_of(network, vector, [](const Location& l) { return l.invariant; }),
          rates_at(network, vector)};
}

std::vector<std::pair<LocationVector, Expr>> starts_of(const Network& network, Semantics semantics) {
  std::vector<std::vector<LocationId>> lists;
  for (const Process& each : network.processes)
    lists.push_back(each.locations.ids().where([&](LocationId l) { return each.locations[l].initial; }));
  std::vector<std::pair<LocationVector, Expr>> starts;
  for_each_combination(lists, [&](const std::vector<LocationId>& chosen) {
    Budget::poll(chosen.size());
    const LocationVector vector(chosen.begin(), chosen.end());
    starts.emplace_back(vector,
                        at_all_of(network, vector, [&](const Location& l) { return start_condition(l, semantics); }));
  });
  return starts;
}

bool has_vector(const Network& network, const LocationVector& vector) {
  return std::ranges::equal(network.processes, vector,
                            [](const Process& each, LocationId l) { return each.locations.has(l); });
}

std::vector<VectorPiece> pieces_at(const Problem& problem, const LocationVector& vector) {
  std::vector<std::vector<Piece>> lists;
  for (const ProcessId id : vector.ids()) lists.push_back(problem.pieces[id].of(vector[id]));
  std::vector<VectorPiece> pieces;
  for_each_combination(lists, [&](const std::vector<Piece>& chosen) {
    Budget::poll(chosen.size());
    std::vector<Expr> parts;
    LocationVector image;
    for (const Piece& each : chosen) {
      parts.push_back(each.where);
      if (each.image) image.push_back(*each.image);
    }
    pieces.push_back({conjunction(parts), image.size() == vector.size() ? image : LocationVector()});
  });
  return pieces;
}

}  // namespace tacert
