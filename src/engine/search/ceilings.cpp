#include "search/ceilings.hpp"

#include <algorithm>
#include <set>

#include "model/analysis.hpp"
#include "model/budget.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

constexpr Integer largest_kept = Integer{1} << 40U;
/// A difference compared with a term is split at each value of the term, if it has no more than these.
constexpr Integer most_split_values = 16;

Integer magnitude(Interval range) { return std::min(std::max(-range.min, range.max), largest_kept); }

/// True if that changes them.
bool raise_ceilings(std::vector<Ceiling>& ceilings, const std::vector<Ceiling>& floors) {
  Budget::poll(1 + floors.size() / 16);
  const auto is_covered = [&](const Ceiling& floor) {
    const auto own = std::ranges::lower_bound(ceilings, floor.clock, {}, &Ceiling::clock);
    return own != ceilings.end() && own->clock == floor.clock && own->lower >= floor.lower && own->upper >= floor.upper;
  };
  if (std::ranges::all_of(floors, is_covered)) return false;
  ceilings.insert(ceilings.end(), floors.begin(), floors.end());
  merge_ceilings(ceilings);
  return true;
}

}  // namespace

void merge_ceilings(std::vector<Ceiling>& ceilings) {
  if (!std::ranges::is_sorted(ceilings, {}, &Ceiling::clock)) std::ranges::sort(ceilings, {}, &Ceiling::clock);
  std::size_t kept = 0;
  for (const Ceiling each : ceilings) {
    if (kept == 0 || ceilings[kept - 1].clock != each.clock) ceilings[kept++] = each;
    ceilings[kept - 1].lower = std::max(ceilings[kept - 1].lower, each.lower);
    ceilings[kept - 1].upper = std::max(ceilings[kept - 1].upper, each.upper);
  }
  ceilings.resize(kept);
}

Ceilings::Ceilings(const Network& network, const Variables& variables, const std::vector<Observation>& observations,
                   unsigned precision)
    : variables_(variables) {
  // A weak participant stays out where its guards do not hold.
  std::set<Events::value_type> weak;
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      if (each.weak) weak.emplace(each.process, each.action);
    }
  }
  // A step is taken where one with a higher priority is not possible.
  const Use use = has_priorities(network.processes) ? Use::observed : Use::enables;
  for (const ProcessId id : network.processes.ids()) {
    const Process& process = network.processes[id];
    auto& own = ceilings_.emplace_back(process.locations.size());
    for (const LocationId l : own.ids()) {
      raise_ceilings(own[l], ceilings_of(process.locations[l].invariant, use));
      for (const Evaluated& each : process.locations[l].evaluated)
        raise_ceilings(own[l], ceilings_of(each.formula, Use::observed));
    }
    for (const Edge& edge : process.edges) {
      raise_ceilings(own[edge.source], ceilings_of(edge.guard, weak.contains({id, edge.action}) ? Use::observed : use));
      raise_ceilings(own[edge.source], copied_by(edge.update));
    }
  }
  for (const Observation& each : observations)
    raise_ceilings(ceilings_[each.process][each.location],
                   ceilings_of(each.formula, each.counts ? Use::observed : Use::read));
  for (const ProcessId id : network.processes.ids()) propagate(network.processes[id], ceilings_[id]);
  if (precision > 0 || copies_clocks_ || !differences_.empty()) make_uniform(precision);
}

std::vector<std::size_t> Ceilings::clocks_of(Expr cell) const {
  const Interval range = cell[0]->range.intersection({0, cell.variable()->size - 1});
  std::vector<std::size_t> clocks;
  for (Integer index = range.min; index <= range.max; ++index)
    clocks.push_back(variables_.slot({cell.variable(), index}) + 1);
  return clocks;
}

const std::vector<Ceiling>& Ceilings::ceilings_of(Expr formula, Use use) {
  const auto [entry, is_new] = of_formulas_.try_emplace({formula->reads_clocks ? formula : Expr(), use});
  if (!is_new) return entry->second;
  const bool both_ways = use == Use::observed || !is_conjunctive(formula);
  for (const Expr constraint : clock_constraints(formula)) {
    const Interval range = constraint[1]->range;
    const bool difference = constraint[0]->op == Op::subtract;
    if (difference && use != Use::read) keep_difference(constraint);
    Integer constant = difference ? magnitude(range) : std::clamp<Integer>(range.max, 0, largest_kept);
    if (use == Use::read) constant = -1;
    const bool is_either = both_ways || difference;
    for (const Expr cell : difference ? constraint[0]->operands : std::vector{constraint[0]}) {
      for (const std::size_t clock : clocks_of(cell)) {
        entry->second.push_back({clock, is_either || constraint->relation >= Relation::equal ? constant : -1,
                                 is_either || constraint->relation <= Relation::equal ? constant : -1});
      }
    }
  }
  merge_ceilings(entry->second);
  return entry->second;
}

const std::vector<Ceiling>& Ceilings::copied_by(Update update) {
  const auto [entry, is_new] = of_updates_.try_emplace(update);
  std::vector<Ceiling>& copied = entry->second;
  if (!is_new) return copied;
  for_each_statement(update, [&](Update each) {
    if (each->kind != Statement::assign || !each->target->reads_clocks) return;
    const ClockSum sum = as_clock_sum(each->value);
    largest_offset_ = std::max(largest_offset_, magnitude(sum.offset->range));
    if (!sum.plus) return;
    copies_clocks_ = true;
    for (const std::size_t clock : clocks_of(*sum.plus)) copied.push_back({clock, 0, 0});
  });
  merge_ceilings(copied);
  return copied;
}

void Ceilings::keep_difference(Expr constraint) {
  const Interval range = constraint[1]->range;
  if (range.max - range.min >= most_split_values || magnitude(range) == largest_kept) return;
  const auto add = [&](Difference difference) {
    Budget::poll(differences_.size() / 64);
    if (std::ranges::count(differences_, difference) == 0) differences_.push_back(difference);
  };
  const Relation relation = constraint->relation;
  for (const std::size_t row : clocks_of(constraint[0][0])) {
    for (const std::size_t column : clocks_of(constraint[0][1])) {
      for (Integer value = range.min; value <= range.max && row != column; ++value) {
        if (relation != Relation::less_equal && relation != Relation::greater) add({row, column, Bound::less(value)});
        if (relation != Relation::less && relation != Relation::greater_equal)
          add({row, column, Bound::at_most(value)});
      }
    }
  }
}

/// A constant matters before an edge if it does after it, unless the edge is sure to set that clock.
void Ceilings::propagate(const Process& process, Table<LocationId, std::vector<Ceiling>>& ceilings) const {
  Table<LocationId, std::vector<const Edge*>> incoming(process.locations.size());
  for (const Edge& edge : process.edges) incoming[edge.target].push_back(&edge);
  std::vector<LocationId> pending = ceilings.ids().all();
  Table<LocationId, bool> is_pending(ceilings.size(), true);
  std::vector<Ceiling> carried;
  while (!pending.empty()) {
    const LocationId after = pending.back();
    pending.pop_back();
    is_pending[after] = false;
    for (const Edge* edge : incoming[after]) {
      carried = ceilings[after];
      for (const Update each : statements(edge->update)) {
        if (each->kind != Statement::assign || !each->target->reads_clocks || each->target->partial) continue;
        const std::size_t clock = variables_.slot({each->target.variable(), each->target[0]->value}) + 1;
        const auto found = std::ranges::lower_bound(carried, clock, {}, &Ceiling::clock);
        if (found != carried.end() && found->clock == clock) carried.erase(found);
      }
      if (!raise_ceilings(ceilings[edge->source], carried) || is_pending[edge->source]) continue;
      is_pending[edge->source] = true;
      pending.push_back(edge->source);
    }
  }
}

/// Differences and copies tie clocks to each other, so all get the largest constant.
void Ceilings::make_uniform(unsigned precision) {
  const auto for_each_ceiling = [&](const auto& visit) {
    for (auto& own : ceilings_) {
      for (std::vector<Ceiling>& here : own) std::ranges::for_each(here, visit);
    }
  };
  Integer largest = 0;
  for_each_ceiling([&](const Ceiling& each) { largest = std::max({largest, each.lower, each.upper}); });
  largest += largest_offset_;
  for (unsigned round = 0; round < precision; ++round) largest = std::min(4 * largest + 4, largest_kept);
  for_each_ceiling([&](Ceiling& each) { each.lower = each.upper = largest; });
}

}  // namespace tacert
