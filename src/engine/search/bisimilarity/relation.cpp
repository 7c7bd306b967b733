#include "search/bisimilarity/relation.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/side_by_side.hpp"

namespace tacert {
namespace {

/// The valuations of a joint mode's zones that are no loss.
std::vector<Expr> formulas_of(const JointGraph& graph, JointId id, const std::vector<Loss>& attractor) {
  const JointMode& joint = graph[id];
  std::vector<Expr> rows{number(0)};
  std::vector<Expr> equalities;
  for (const Side side : both_sides) {
    const std::vector<Cell>& clocks = graph.sides()[side].clocks(joint.modes[side]);
    for (std::size_t index = 0; index < clocks.size(); ++index) {
      const Expr clock = cell(joint_cell(side, clocks[index]));
      const std::size_t row = joint.rows[side][index];
      if (row < rows.size()) equalities.push_back(comparison(clock, Relation::equal, rows[row]));
      if (row == rows.size()) rows.push_back(clock);
    }
  }
  const auto formula_beyond = [&](const Zone& part, const Zone& whole) {
    std::vector<Expr> parts;
    for (const Difference each : part.constraints()) {
      if (!whole.intersects(each)) parts.push_back(each.formula(rows[each.row], rows[each.column]));
    }
    return conjunction(parts);
  };
  std::vector<Zone> lost;
  for (const Loss& each : attractor) add_uncovered(lost, each.zone);
  std::vector<Expr> formulas;
  for (const Zone& zone : joint.zones) {
    if (is_covered(zone, attractor)) continue;
    std::vector<Expr> parts = equalities;
    parts.push_back(formula_beyond(zone, Zone::anywhere(joint.width)));
    for (const Zone& each : lost) {
      Budget::poll(zone.cost());
      if (Zone common = zone; common.intersect(each)) parts.push_back(negation(formula_beyond(each, zone)));
    }
    formulas.push_back(conjunction(parts));
  }
  return formulas;
}

}  // namespace

Bisimulation relation_of(const JointGraph& graph, const Attractor& attractor) {
  Bisimulation relation;
  for (const Side side : both_sides) {
    const Unfolding& own = graph.sides()[side];
    for (const std::size_t slot : own.cone())
      relation.integers.push_back(joint_cell(side, own.variables().integers()[slot]));
  }
  Table<JointId, bool> seen(graph.size());
  std::vector<JointId> pending = graph.starts();
  while (!pending.empty()) {
    const JointId id = pending.back();
    pending.pop_back();
    if (seen[id]) continue;
    seen[id] = true;
    const std::vector<Expr> formulas = formulas_of(graph, id, attractor.at(id));
    if (formulas.empty()) continue;
    BySide<LocationId> locations;
    std::vector<Integer> values;
    for (const Side side : both_sides) {
      const Mode& mode = graph.sides()[side][graph[id].modes[side]];
      locations[side] = mode.location;
      for (const std::size_t slot : graph.sides()[side].cone()) values.push_back((*mode.integers)[slot]);
    }
    std::ranges::copy(formulas, std::back_inserter(relation.pairs[{locations.source, locations.target}][values]));
    for (const JointArc& arc : graph[id].arcs) pending.push_back(arc.target);
  }
  return relation;
}

}  // namespace tacert
