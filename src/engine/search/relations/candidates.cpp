#include "search/relations/candidates.hpp"

#include <numeric>

namespace tacert {
namespace {

constexpr Integer largest_factor = 1'000;
constexpr Integer largest_term = 1'000'000'000;

Expr plus(Expr sum, Integer factor, Expr term) {
  if (factor == 0) return sum;
  const auto times = [&](Integer by) { return by == 1 ? term : arithmetic(Op::multiply, number(by), term); };
  if (sum.as_number() == 0) return times(factor);
  return arithmetic(factor > 0 ? Op::add : Op::subtract, sum, times(std::abs(factor)));
}

/// a · `first` − b · `second`, in lowest terms. Empty if it grows too large to be of use.
std::optional<LinearEquation> combined(Integer a, const LinearEquation& first, Integer b,
                                       const LinearEquation& second) {
  if (std::max({std::abs(a), std::abs(b), std::abs(first.constant), std::abs(second.constant)}) > largest_term)
    return std::nullopt;
  LinearEquation result{{}, a * first.constant - b * second.constant};
  for (const auto& [cell, factor] : first.factors) result.factors[cell] += a * factor;
  for (const auto& [cell, factor] : second.factors) result.factors[cell] -= b * factor;
  std::erase_if(result.factors, [](const auto& each) { return each.second == 0; });
  if (result.factors.empty()) return std::nullopt;
  Integer divisor = result.constant;
  for (const auto& each : result.factors) divisor = std::gcd(divisor, each.second);
  if (result.factors.rbegin()->second < 0) divisor = -divisor;
  result.constant /= divisor;
  for (auto& [cell, factor] : result.factors) {
    factor /= divisor;
    if (std::abs(factor) > largest_factor) return std::nullopt;
  }
  return std::abs(result.constant) > largest_term ? std::nullopt : std::optional(result);
}

}  // namespace

Expr LinearEquation::left_side() const {
  Expr sum = number(constant);
  for (const auto& [each, factor] : factors) sum = plus(sum, factor, cell(each));
  return sum;
}

/// Solved for its last cell, which is the target's if it has one.
Expr LinearEquation::formula() const {
  const auto last = std::prev(factors.end());
  const bool starts_with_constant = last != factors.begin() && factors.begin()->second > 0;
  Expr rest = number(starts_with_constant ? -constant : 0);
  for (auto each = factors.begin(); each != last; ++each) rest = plus(rest, -each->second, cell(each->first));
  if (!starts_with_constant) rest = plus(rest, -constant, number(1));
  return comparison(plus(number(0), last->second, cell(last->first)), Relation::equal, rest);
}

Candidates::Where Candidates::where(std::optional<ProcessId> process, std::optional<TwoLocations> locations) {
  return {process ? process->index : anywhere, locations ? locations->first.index : anywhere,
          locations ? locations->second.index : anywhere};
}

void Candidates::add(CandidateLemma candidate) {
  if (candidate.equation) candidate.formula = candidate.equation->formula();
  for (const Expr each : conjuncts(candidate.formula))
    by_conjunct_[{where(candidate.process, candidate.locations), each}].push_back(all_.size());
  Budget::poll();
  all_.push_back(std::move(candidate));
}

RelationLemmas Candidates::relation() const {
  std::unordered_map<Where, std::vector<Expr>, Hash> lemmas;
  for (const CandidateLemma& each : all_) {
    if (!each.is_dropped) lemmas[where(each.process, each.locations)].push_back(each.formula);
  }
  RelationLemmas result = frame_;
  result.global = conjunction(lemmas[where({}, {})]);
  for (const ProcessId id : result.pairs.ids()) {
    const Expr everywhere = conjunction(lemmas[where(id, {})]);
    for (auto& [locations, lemma] : result.pairs[id]) {
      const std::vector<Expr>& own = lemmas[where(id, locations)];
      lemma = std::ranges::any_of(own, &Expr::is_false) ? truth(false) : conjunction({conjunction(own), everywhere});
    }
  }
  return result;
}

std::vector<std::size_t> Candidates::with(Expr conjunct, const std::vector<LocationPair>& ends) const {
  std::vector<Where> places{where({}, {})};
  for (const LocationPair& each : ends)
    places.insert(places.end(), {where(each.process, {}), where(each.process, each.locations)});
  std::vector<std::size_t> found;
  for (const Where& place : places) {
    if (const auto entry = by_conjunct_.find({place, conjunct}); entry != by_conjunct_.end())
      std::ranges::copy_if(entry->second, std::back_inserter(found),
                           [&](std::size_t each) { return !all_[each].is_dropped; });
  }
  return found;
}

/// Of the broken equations of one place, the first is added to each other one so often that the state satisfies the
/// sum.
void Candidates::drop(const std::vector<std::size_t>& broken,
                      const std::function<std::optional<Integer>(Expr)>& value) {
  std::map<std::optional<ProcessId>, std::pair<LinearEquation, Integer>> firsts;
  for (const std::size_t index : broken) {
    CandidateLemma& each = all_[index];
    each.is_dropped = true;
    const std::optional<Integer> excess = each.equation ? value(each.equation->left_side()) : std::nullopt;
    if (!each.equation || !excess) continue;
    const auto [first, is_first] = firsts.try_emplace(each.process, *each.equation, *excess);
    if (is_first) continue;
    if (auto sum = combined(first->second.second, *each.equation, *excess, first->second.first))
      add({.process = each.process, .locations = {}, .formula = {}, .equation = std::move(sum)});
  }
}

}  // namespace tacert
