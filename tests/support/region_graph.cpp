#include "support/region_graph.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "model/analysis.hpp"

namespace tacert::test {
namespace {

// Time is counted in sixths. Two clocks need thirds to show every region, and sixths to show every delay from one.
constexpr int unit = 6;
constexpr int largest = 4;

using Clocks = std::array<int, 2>;
using GridPoint = std::pair<LocationId, Clocks>;

/// Which whole number a value is, or between which two it lies, up to the largest constant.
int class_of(int value) {
  const int clamped = std::clamp(value, -largest * unit - 1, largest * unit + 1) + (largest + 1) * unit;
  return 2 * (clamped / unit) + (clamped % unit == 0 ? 0 : 1);
}

std::array<int, 3> region_of(Clocks clocks) {
  return {class_of(clocks[0]), class_of(clocks[1]), class_of(clocks[0] - clocks[1])};
}

/// One valuation in thirds for each region, differences included.
const std::map<std::array<int, 3>, Clocks>& regions() {
  static const auto all = [] {
    std::map<std::array<int, 3>, Clocks> found;
    for (int x = 0; x <= (2 * largest + 2) * unit; x += 2) {
      for (int y = 0; y <= (2 * largest + 2) * unit; y += 2) found.emplace(region_of({x, y}), Clocks{x, y});
    }
    return found;
  }();
  return all;
}

std::size_t index_of(Expr clock) { return clock.variable()->name == "x" ? 0 : 1; }

Integer value(Expr term, Clocks clocks) {
  if (term->op == Op::number) return term->value * unit;
  if (term->op == Op::cell) return clocks.at(index_of(term));
  return value(term[0], clocks) - value(term[1], clocks);
}

bool is_true(Expr formula, Clocks clocks) {
  if (formula->op == Op::truth) return formula.is_true();
  if (formula->op == Op::conjunction) {
    return std::all_of(formula->operands.begin(), formula->operands.end(),
                       [&](Expr each) { return is_true(each, clocks); });
  }
  const Integer gap = value(formula[0], clocks) - value(formula[1], clocks);
  const std::array results{gap<0, gap <= 0, gap == 0, gap != 0, gap >= 0, gap> 0};
  return results.at(static_cast<std::size_t>(formula->relation));
}

class RegionGraph {
 public:
  explicit RegionGraph(const Claim& claim) : claim_(claim), two_clocks_(claim.source->variables.clocks().size() == 2) {}

  bool holds() const {
    std::multiset<GridPoint> images;
    for (const GridPoint& point : all_points(Side::source)) {
      if (const auto mapped = image(point)) images.insert(*mapped);
    }
    const bool on_all = claim_.criterion.scope == Scope::all;
    for (const GridPoint& point : all_points(Side::target)) {
      if (images.count(point) > 1 || (on_all && !images.contains(point))) return false;
    }
    if (!same(starts(Side::source), starts(Side::target))) return false;
    for (const GridPoint& start : starts(Side::target)) {
      if (claim_.criterion.invariants_hold && !within(Side::target, start)) return false;
    }
    return explore(on_all ? all_points(Side::source) : starts(Side::source));
  }

 private:
  bool explore(std::set<GridPoint> pending) const {
    std::set<GridPoint> seen = pending;
    while (!pending.empty()) {
      const GridPoint point = pending.extract(pending.begin()).value();
      const auto mapped = image(point);
      if (!mapped) return false;
      const int actions = static_cast<int>(claim_.target->actions.size());
      for (int label = -actions; label <= (largest + 1) * unit; ++label) {  // negative for actions
        const std::set<GridPoint> next = steps(Side::source, point, label);
        if (!same(next, steps(Side::target, *mapped, label))) return false;
        for (const GridPoint& each : next) {
          const GridPoint representative{each.first, regions().at(region_of(each.second))};
          if (seen.insert(representative).second) pending.insert(representative);
        }
      }
    }
    return true;
  }

  std::set<GridPoint> all_points(Side side) const {
    std::set<GridPoint> points;
    for (const LocationId id : claim_.process(side).locations.ids()) {
      for (const auto& [region, clocks] : regions()) {
        if (two_clocks_ || clocks[1] == 0) points.emplace(id, clocks);
      }
    }
    return points;
  }

  std::optional<GridPoint> image(const GridPoint& point) const {
    for (const MapCase& each : claim_.map[lone][point.first]) {
      if (is_true(each.when, point.second))
        return each.image ? std::optional(GridPoint{*each.image, point.second}) : std::nullopt;
    }
    return std::nullopt;
  }

  bool same(const std::set<GridPoint>& source, const std::set<GridPoint>& target) const {
    std::set<GridPoint> images;
    for (const GridPoint& point : source) {
      const auto mapped = image(point);
      if (!mapped) return false;
      images.insert(*mapped);
    }
    return images == target;
  }

  bool within(Side side, const GridPoint& point) const {
    return is_true(claim_.process(side).locations[point.first].invariant, point.second);
  }

  std::set<GridPoint> starts(Side side) const {
    std::set<GridPoint> points;
    for (const LocationId id : claim_.process(side).locations.ids()) {
      const bool exists = claim_.semantics(side) != Semantics::strict || within(side, {id, {}});
      if (claim_.process(side).locations[id].initial && exists) points.insert({id, {}});
    }
    return points;
  }

  std::set<GridPoint> steps(Side side, const GridPoint& from, int label) const {
    const Process& automaton = claim_.process(side);
    if (label >= 0) {
      const GridPoint later{from.first, {from.second[0] + label, two_clocks_ ? from.second[1] + label : 0}};
      const bool waits = automaton.locations[from.first].urgent.is_false() && within(side, from) && within(side, later);
      return waits ? std::set{later} : std::set<GridPoint>{};
    }
    std::set<GridPoint> reached;
    if (claim_.semantics(side) == Semantics::strict && !within(side, from)) return reached;
    for (const Edge& edge : automaton.edges) {
      if (edge.source != from.first || -1 - static_cast<int>(edge.action.index) != label ||
          !is_true(edge.guard, from.second))
        continue;
      GridPoint next{edge.target, from.second};
      for (const Update each : statements(edge.update)) next.second.at(index_of(each->target)) = 0;
      if (claim_.semantics(side) == Semantics::permissive || within(side, next)) reached.insert(next);
    }
    return reached;
  }

  const Claim& claim_;
  bool two_clocks_;
};

}  // namespace

bool holds_on_regions(const Claim& claim) { return RegionGraph(claim).holds(); }

}  // namespace tacert::test
