#include "search/abstraction.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

constexpr Integer largest_kept = Integer{1} << 40U;
/// A difference compared with a term is split at each value of the term, if it has no more than these.
constexpr Integer most_split_values = 16;

Integer magnitude(Interval range) { return std::min(std::max(-range.min, range.max), largest_kept); }

bool raise(Integer& value, Integer floor) { return std::exchange(value, std::max(value, floor)) < floor; }

void for_each_clock_assignment(Update update, const std::function<void(Update)>& visit) {
  for_each_statement(update, [&](Update each) {
    if (each->kind == Statement::assign && each->target->reads_clocks) visit(each);
  });
}

}  // namespace

Abstraction::Abstraction(const Question& question, const ZoneSpace& space, const std::vector<LocationId>& suspects,
                         unsigned precision)
    : question_(question), space_(space), matters_(question.process(Side::source).locations.size()) {
  const std::vector<Integer> none(space_.rows() + 1, -1);
  bounds_.assign(matters_.size(), {none, none});
  keep_source();
  const BySide<Outgoing> outgoing{Outgoing(question.process(Side::source)), Outgoing(question.process(Side::target))};
  for (const LocationId suspect : suspects) keep_suspect(suspect, outgoing);
  propagate(suspects);
  if (precision > 0 || copies_clocks_ || !differences_.empty()) make_uniform(precision);
}

std::vector<Zone> Abstraction::widened(Zone zone, LocationId location) const {
  std::vector<Zone> parts{std::move(zone)};
  for (const Difference difference : differences_) {
    Budget::poll(parts.size());
    for (std::size_t index = parts.size(); index-- > 0;) {
      if (parts[index].satisfies(difference) || parts[index].satisfies(difference.complement())) continue;
      parts.push_back(parts[index]);
      parts.back().constrain(difference.complement());
      parts[index].constrain(difference);
    }
  }
  std::vector<Difference> sides;
  for (Zone& part : parts) {
    sides.clear();
    for (const Difference each : differences_) sides.push_back(part.satisfies(each) ? each : each.complement());
    part.extrapolate(bounds_[location]);
    for (const Difference side : sides) part.constrain(side);
  }
  return parts;
}

void Abstraction::keep(Expr formula, LocationId location, Use use) {
  const bool both_ways = use == Use::observed || !is_conjunctive(formula);
  ClockBounds& bounds = bounds_[location];
  for (const Expr constraint : clock_constraints(formula)) {
    const Interval range = constraint[1]->range;
    const bool difference = constraint[0]->op == Op::subtract;
    if (difference) keep_difference(constraint);
    const Integer constant = difference ? magnitude(range) : std::min(range.max, largest_kept);
    for (const Expr clock : difference ? constraint[0]->operands : std::vector{constraint[0]}) {
      for (const std::size_t index : space_.rows_of(clock)) {
        if (both_ways || constraint->relation >= Relation::equal) raise(bounds.lower[index], constant);
        if (both_ways || constraint->relation <= Relation::equal) raise(bounds.upper[index], constant);
      }
    }
  }
}

void Abstraction::keep_difference(Expr constraint) {
  const Interval range = constraint[1]->range;
  if (range.max - range.min >= most_split_values || magnitude(range) == largest_kept) return;
  const auto add = [&](Difference difference) {
    if (std::ranges::count(differences_, difference) == 0) differences_.push_back(difference);
  };
  const Relation relation = constraint->relation;
  for (const std::size_t row : space_.rows_of(constraint[0][0])) {
    for (const std::size_t column : space_.rows_of(constraint[0][1])) {
      for (Integer value = range.min; value <= range.max && row != column; ++value) {
        if (relation != Relation::less_equal && relation != Relation::greater) add({row, column, Bound::less(value)});
        if (relation != Relation::less && relation != Relation::greater_equal)
          add({row, column, Bound::at_most(value)});
      }
    }
  }
}

void Abstraction::keep_source() {
  const Process& source = question_.process(Side::source);
  for (const LocationId id : source.locations.ids()) keep(source.locations[id].invariant, id, Use::enables);
  for (const Edge& edge : source.edges) {
    keep(edge.guard, edge.source, Use::enables);
    for_each_clock_assignment(edge.update, [&](Update assignment) {
      const ClockSum sum = as_clock_sum(assignment->value);
      raise(largest_offset_, magnitude(sum.offset->range));
      copies_clocks_ |= sum.plus.has_value();
    });
  }
}

void Abstraction::keep_suspect(LocationId location, const BySide<Outgoing>& outgoing) {
  const Process& source = question_.process(Side::source);
  const Process& target = question_.process(Side::target);
  const auto observe = [&](Expr formula) { keep(formula, location, Use::observed); };
  const auto observe_location = [&](const Location& own) {
    observe(own.invariant);
    for (const Evaluated& each : own.evaluated) observe(each.formula);
  };
  std::unordered_map<Expr, std::vector<Expr>, Hash> values;
  const auto observe_edge = [&](const Process& automaton, const Edge& edge) {
    observe(edge.guard);
    observe_location(automaton.locations[edge.target]);
    // Two edges that treat a clock differently still agree where the values are equal.
    for_each_clock_assignment(edge.update, [&](Update assignment) {
      auto& known = values.try_emplace(assignment->target, std::vector{assignment->target}).first->second;
      if (std::ranges::count(known, assignment->value) > 0) return;
      for (const Expr value : known) observe(comparison(value, Relation::equal, assignment->value));
      known.push_back(assignment->value);
    });
  };
  observe_location(source.locations[location]);
  for (const EdgeId id : outgoing.source[location]) {
    observe_edge(source, source.edges[id]);
    for (const MapCase& each : question_.map[lone][source.edges[id].target]) observe(each.when);
  }
  for (const MapCase& each : question_.map[lone][location]) {
    observe(each.when);
    if (!each.image) continue;
    observe_location(target.locations[*each.image]);
    for (const EdgeId id : outgoing.target[*each.image]) observe_edge(target, target.edges[id]);
  }
}

/// A constant matters before an edge if it does after it, unless the edge is sure to set that clock.
void Abstraction::propagate(const std::vector<LocationId>& suspects) {
  const Process& source = question_.process(Side::source);
  Table<LocationId, std::vector<EdgeId>> incoming(source.locations.size());
  for (const EdgeId id : source.edges.ids()) incoming[source.edges[id].target].push_back(id);
  std::vector<LocationId> pending = suspects;
  for (const LocationId suspect : suspects) matters_[suspect] = true;
  while (!pending.empty()) {
    const LocationId after = pending.back();
    Budget::poll(incoming[after].size());
    pending.pop_back();
    for (const EdgeId id : incoming[after]) {
      const Edge& edge = source.edges[id];
      ClockBounds carried = bounds_[after];
      for (const Update each : statements(edge.update)) {
        if (each->kind != Statement::assign || !each->target->reads_clocks || each->target->partial) continue;
        for (const std::size_t row : space_.rows_of(each->target)) carried.lower[row] = carried.upper[row] = -1;
      }
      bool changed = !matters_[edge.source];
      matters_[edge.source] = true;
      for (std::size_t index = 1; index < carried.lower.size(); ++index) {
        changed |= raise(bounds_[edge.source].lower[index], carried.lower[index]);
        changed |= raise(bounds_[edge.source].upper[index], carried.upper[index]);
      }
      if (changed) pending.push_back(edge.source);
    }
  }
}

/// Differences and copies tie clocks to each other, so all get the largest constant, everywhere.
void Abstraction::make_uniform(unsigned precision) {
  Integer largest = 0;
  for (const auto& [lower, upper] : bounds_) raise(largest, std::max(std::ranges::max(lower), std::ranges::max(upper)));
  largest += largest_offset_;
  for (unsigned round = 0; round < precision; ++round) largest = std::min(4 * largest + 4, largest_kept);
  const std::vector<Integer> all(space_.rows() + 1, largest);
  bounds_.assign(bounds_.size(), {all, all});
}

}  // namespace tacert
