#include "checks/own_conversions.hpp"
#include "model/analysis.hpp"

#include <fmt/core.h>

#include "conversions/per_process.hpp"
#include "tactics/flattening.hpp"

namespace tacert {
namespace {

/// Some 10,000 edges and their locations, which are certified in a tenth of a second.
constexpr std::size_t small_product = 12'000;

/// In the terms of `terms_to_encode`: about a third of a second for one conversion.
constexpr std::size_t cheap_product = 150'000;
constexpr const char* too_large = "the product, for which the theorem is stated, is over its size limit";

/// Roughly what the queries on a product cost. Edges with the same labels and invariants share theirs, but a sync makes
/// new ones of each combination of its participants' edges.
std::size_t terms_to_encode(const Process& product) {
  constexpr std::size_t of_query = 20;
  constexpr std::size_t turns = 4;
  std::unordered_set<std::pair<std::array<Expr, 3>, Update>, Hash> seen;
  std::size_t terms = 0;
  for (const Edge& edge : product.edges) {
    const std::array formulas{edge.guard, product.locations[edge.source].invariant,
                              product.locations[edge.target].invariant};
    if (!seen.emplace(formulas, edge.update).second) continue;
    std::size_t own = 0;
    for_each_statement(edge.update, [&](Update each) { own += each->target->size + each->value->size; });
    terms += of_query + own * (edge.update->has_loop ? turns : 1);
    for (const Expr each : formulas) terms += each->size;
  }
  return terms;
}

/// A wrong conversion per process refutes nothing that the user has asked about.
void leave_open(Outcome& outcome) {
  outcome.reason = fmt::format("{}; {}",
                               outcome.verdict() == Verdict::refuted
                                   ? "converting per process is wrong for this network, and --network shows the run"
                                   : "converted per process, " + outcome.reason,
                               too_large);
  outcome.withdraw("it fails for the conversion per process");
}

}  // namespace

Claim proved_per_process(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget) {
  try {
    Claim claim = conversion_claim(checker, conversion, std::move(source), budget);
    Outcome outcome = checker.check(claim, budget);
    if (outcome.verdict() == Verdict::proved) return claim;
    leave_open(outcome);
    throw LimitError(outcome.reason);
  } catch (const NotPerProcess& error) {
    throw LimitError(fmt::format("{}; {}", error.what(), too_large));
  }
}

OwnConversions::OwnConversions(Checker& checker, Network source, const Loading& loading)
    : checker_(checker), loading_(loading), source_(std::make_shared<const Network>(std::move(source))) {}

bool OwnConversions::fits(std::size_t most) {
  most = std::min(most, loading_.max_product);
  if (product_ || most <= larger_than_) return product_ != nullptr;
  const Budget::InForce in_force(loading_.budget);
  if (auto flat = unless_too_large([&] { return flatten(*source_, most, loading_.budget); })) {
    product_ = std::make_shared<const Network>(as_network(std::move(*flat)));
  } else {
    larger_than_ = most;
  }
  return product_ != nullptr;
}

Checked OwnConversions::check(Conversion conversion, const SharedNetwork& source, const MapFile* map,
                              bool with_products, Patience patience) {
  Claim claim = conversion_claim(checker_, conversion, source, loading_.budget);
  if (map != nullptr) claim.map = read_map(map->text(), *claim.source, *claim.target);
  if (source == product_)
    claim.notes.emplace_back("The target is one automaton, the conversion of the network's product.");
  if (with_products) return checker_.decide(std::move(claim), loading_);
  Outcome outcome = checker_.check(claim, loading_.budget, patience);
  return {std::move(claim), std::move(outcome)};
}

Checked OwnConversions::check(Conversion conversion, const MapFile* map) {
  const Route route = loading_.route;
  const bool maps_processes = map != nullptr && !map->is_for_product_of(*source_) && map->has_state_lines();
  if (source_->is_lone() || route == Route::network || (route == Route::automatic && maps_processes))
    return check(conversion, source_, map, true);
  if (route == Route::flat || map != nullptr) {
    const Budget::InForce in_force(loading_.budget);
    if (!product_)
      product_ = std::make_shared<const Network>(as_network(flatten(*source_, loading_.max_product, loading_.budget)));
    return check(conversion, product_, map, false);
  }
  if (larger_than_ == 0 && fits(small_product) && terms_to_encode(product_->processes[lone]) <= cheap_product)
    return check(conversion, product_, nullptr, false);

  try {
    Checked per_process = check(conversion, source_, nullptr, false, Patience::some);
    const auto is_open = [&] { return per_process.outcome.verdict() == Verdict::unknown; };
    if (per_process.outcome.verdict() == Verdict::proved || (is_open() && loading_.budget.is_spent()))
      return per_process;
    if (!fits(SIZE_MAX)) {
      if (is_open()) per_process.outcome = checker_.check(per_process.claim, loading_.budget);
      if (per_process.outcome.verdict() != Verdict::proved) leave_open(per_process.outcome);
      return per_process;
    }
  } catch (const NotPerProcess& error) {
    if (!fits(SIZE_MAX)) throw LimitError(fmt::format("{}; {}", error.what(), too_large));
  } catch (const LimitError&) {
    if (loading_.budget.is_spent() || !fits(SIZE_MAX)) throw;
  }
  return check(conversion, product_, nullptr, false);
}

}  // namespace tacert
