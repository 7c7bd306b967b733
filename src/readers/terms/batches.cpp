#include "terms/batches.hpp"

#include <algorithm>
#include <numeric>

#include "model/analysis.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

constexpr std::size_t batch_size = 32;
constexpr std::size_t measures_tried = 4;

/// A term's value before the step, or a cell's after it.
struct Measure {
  Expr term;
  bool after = false;

  bool operator==(const Measure&) const = default;
  std::size_t hash() const { return hash_of(term, after); }
};

/// The edges that confine one measure, each with an interval that holds its values.
using Confinements = std::vector<std::pair<std::size_t, Interval>>;

/// Strict bounds are taken as weak ones, since the term may be a clock.
Interval allowed_by(Relation relation, Integer constant) {
  if (relation == Relation::not_equal) return {};
  return {relation >= Relation::equal ? constant : -Interval::unbounded,
          relation <= Relation::equal ? constant : Interval::unbounded};
}

/// For each measure, in the order in which they first occur.
std::vector<Confinements> confinements_of(const std::vector<GuardedUpdate>& edges) {
  std::vector<Confinements> all;
  std::unordered_map<Measure, std::size_t, Hash> positions;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const auto confine = [&](Measure measure, Relation relation, Expr bound) {
      if (!bound.as_number()) return;
      const auto [entry, is_new] = positions.try_emplace(measure, all.size());
      if (is_new) all.emplace_back();
      all[entry->second].emplace_back(edge, allowed_by(relation, bound->value));
    };
    for (const Expr part : conjuncts(edges[edge].guard)) {
      if (part->op != Op::comparison) continue;
      confine({part[0]}, part->relation, part[1]);
      confine({part[1]}, mirrored(part->relation), part[0]);
    }
    VariableSet written_later;
    std::vector<Update> last_first = statements(edges[edge].update);
    std::reverse(last_first.begin(), last_first.end());
    for (const Update part : last_first) {
      const Expr target = part->target;
      if (part->kind == Statement::assign && !target->partial && target.variable()->kind != VariableKind::local &&
          !written_later.contains(target.variable())) {
        confine({target, true}, Relation::equal, part->value);
      }
      written_later.merge(variables_written(part));
    }
  }
  return all;
}

/// A solver's work on a batch grows about as the square of its edges.
std::size_t cost_of(const Batch& batch) {
  const std::size_t size = batch.own.size() + batch.near.size();
  return size * size;
}

/// Empty if they would cost more than `least_cost`, which otherwise becomes their cost.
std::vector<Batch> batches_along(const std::vector<Interval>& values, std::vector<std::size_t> order,
                                 std::size_t& least_cost) {
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return values[a].min < values[b].min; });
  std::vector<Batch> batches;
  std::vector<std::size_t> earlier;
  std::size_t cost = 0;
  for (auto next = order.begin(); next != order.end();) {
    Batch& batch = batches.emplace_back();
    Interval hull = values[*next];
    for (; next != order.end() && batch.own.size() < batch_size; ++next) {
      batch.own.push_back(*next);
      hull = hull.hull(values[*next]);
    }
    std::erase_if(earlier, [&](std::size_t each) { return values[each].max < hull.min; });
    batch.near = earlier;
    for (auto later = next; later != order.end() && values[*later].min <= hull.max; ++later)
      batch.near.push_back(*later);
    earlier.insert(earlier.end(), batch.own.begin(), batch.own.end());
    Budget::poll(batch.near.size());
    cost += cost_of(batch);
    if (cost >= least_cost) return {};
  }
  least_cost = cost;
  return batches;
}

}  // namespace

std::vector<Batch> batches_of(const std::vector<GuardedUpdate>& edges) {
  Batch whole{std::vector<std::size_t>(edges.size()), {}};
  std::iota(whole.own.begin(), whole.own.end(), 0);
  std::vector<Batch> best{whole};
  std::size_t least_cost = cost_of(whole);

  std::vector<Confinements> measures = confinements_of(edges);
  std::stable_sort(measures.begin(), measures.end(), [](const auto& a, const auto& b) { return a.size() > b.size(); });
  measures.resize(std::min(measures.size(), measures_tried));
  for (const Confinements& confinements : measures) {
    std::vector<Interval> values(edges.size());
    for (const auto& [edge, interval] : confinements) values[edge] = values[edge].intersection(interval);
    std::vector<Batch> batches = batches_along(values, whole.own, least_cost);
    if (!batches.empty()) best = std::move(batches);
  }
  return best;
}

}  // namespace tacert
