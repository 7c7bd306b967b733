#include "search/hiding/place_invariants.hpp"

#include <algorithm>

#include "model/budget.hpp"
#include "model/joint_moves.hpp"
#include "model/state.hpp"

namespace tacert {
namespace {

constexpr Integer largest_weight = 1'000;

using Weight = std::pair<ProcessId, LocationId>;
/// Σ factor · weight = 0
using WeightEquation = std::map<Weight, Rational>;

void add_multiple(WeightEquation& to, const WeightEquation& more, const Rational& factor) {
  Budget::poll(more.size());
  for (const auto& [weight, own] : more) {
    if ((to[weight] += factor * own) == 0) to.erase(weight);
  }
}

/// Gaussian elimination. Each row is kept under its last weight, whose factor is 1.
class Echelon {
 public:
  void add(WeightEquation row) {
    while (!row.empty()) {
      const auto [last, factor] = *row.rbegin();
      const auto [entry, is_new] = rows_.try_emplace(last);
      if (is_new) return add_multiple(entry->second, row, 1 / factor);
      add_multiple(row, entry->second, -factor);
    }
  }

  bool is_free(Weight weight) const { return !rows_.contains(weight); }

  /// With 1 for this free weight, and 0 for the others.
  WeightEquation solution(Weight free) const {
    WeightEquation values{{free, 1}};
    for (auto each = rows_.upper_bound(free); each != rows_.end(); ++each) {
      Budget::poll();
      Rational sum = 0;
      for (const auto& [weight, factor] : each->second)
        sum -= values.contains(weight) ? factor * values[weight] : Rational(0);
      if (sum != 0) values[each->first] = sum;
    }
    return values;
  }

 private:
  std::map<Weight, WeightEquation> rows_;
};

/// A start weighs nothing, nor does a step alone or of a weak participant. The edges of one event change the sum alike,
/// and those of a sync cancel out.
Echelon equations_of(const Network& network) {
  Echelon all;
  const JointMoves moves(network);
  std::map<Events::value_type, WeightEquation> changes;
  for (const ProcessId id : network.processes.ids()) {
    for (const LocationId l : network.processes[id].locations.ids()) {
      if (network.location(id, l).initial) all.add({{{id, l}, 1}});
    }
    for (const Edge& edge : network.processes[id].edges) {
      WeightEquation change{{{id, edge.target}, 1}};
      add_multiple(change, {{{id, edge.source}, 1}}, -1);
      if (moves.is_synchronous(id, edge.action))
        add_multiple(change, changes.try_emplace({id, edge.action}, change).first->second, -1);
      all.add(std::move(change));
    }
  }
  for (const Sync& sync : network.syncs) {
    WeightEquation sum;
    for (const Sync::Participant& each : sync.participants) {
      if (each.weak) all.add(changes[{each.process, each.action}]);
      add_multiple(sum, changes[{each.process, each.action}], 1);
    }
    all.add(std::move(sum));
  }
  return all;
}

Expr balanced_sum(std::span<const Expr> terms) {
  if (terms.size() == 1) return terms[0];
  return arithmetic(Op::add, balanced_sum(terms.first(terms.size() / 2)),
                    balanced_sum(terms.subspan(terms.size() / 2)));
}

}  // namespace

PlaceInvariant::PlaceInvariant(std::map<ProcessId, Table<LocationId, Integer>> weights) : weights_(std::move(weights)) {
  for (const auto& [id, own] : weights_) sums_ = {sums_.min + std::ranges::min(own), sums_.max + std::ranges::max(own)};
}

Expr PlaceInvariant::formula(const LocationVariables& places) const {
  std::vector<Expr> terms;
  for (const auto& [id, own] : weights_) {
    Expr& term = terms.emplace_back(number(0));
    for (const LocationId l : own.ids()) term = own[l] == 0 ? term : choice(places.is_at(id, l), number(own[l]), term);
  }
  return comparison(balanced_sum(terms), Relation::equal, number(0));
}

bool PlaceInvariant::allows(const std::vector<std::pair<ProcessId, LocationId>>& some) const {
  Interval sums = sums_;
  for (const auto& [id, l] : some) {
    const auto own = weights_.find(id);
    if (own == weights_.end()) continue;
    sums = {sums.min + own->second[l] - std::ranges::min(own->second),
            sums.max + own->second[l] - std::ranges::max(own->second)};
  }
  return sums.min <= 0 && 0 <= sums.max;
}

std::vector<PlaceInvariant> place_invariants(const Network& network) {
  const Echelon equations = equations_of(network);
  std::vector<PlaceInvariant> found;
  for (const ProcessId id : network.processes.ids()) {
    for (const LocationId l : network.processes[id].locations.ids()) {
      if (!equations.is_free({id, l})) continue;
      const WeightEquation values = equations.solution({id, l});
      mpz_class scale = 1;
      for (const auto& each : values) scale = lcm(scale, each.second.get_den());
      if (std::ranges::any_of(values, [&](const auto& each) { return abs(each.second * scale) > largest_weight; }))
        continue;
      std::map<ProcessId, Table<LocationId, Integer>> weights;
      for (const auto& [weight, value] : values) {
        weights[weight.first].resize(network.processes[weight.first].locations.size());
        weights[weight.first][weight.second] = mpz_class(value * scale).get_si();
      }
      found.emplace_back(std::move(weights));
    }
  }
  return found;
}

}  // namespace tacert
