// The locations' own invariants as premises. Houdini, after Flanagan and Leino, keeps the largest part of them that is
// inductive: each round drops the facts that do not follow from all of them before a step.

#include <algorithm>

#include "obligations/obligations.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_rounds = 32;

/// For each location of each process, what is meant to hold there.
using Facts = Table<ProcessId, Table<LocationId, Expr>>;

/// Empty if all are true.
Frozen<ReachableInvariant> invariant_of(const Facts& facts) {
  ReachableInvariant invariant;
  bool is_any_left = false;
  for (const auto& own : facts) {
    invariant.push_back({{}, Table<LocationId, bool>(own.size(), true)});
    for (const Expr each : own) {
      invariant.back().states.push_back({each});
      is_any_left |= !each.is_true();
    }
  }
  return is_any_left ? Frozen(std::move(invariant)) : Frozen<ReachableInvariant>();
}

/// Keeps the invariants that are inductive, and retries the failed queries with them as premises.
void adopt_own_invariants(Work& work, std::vector<ProcessId> focus) {
  const Network& source = *work.claim.source;
  Facts facts;
  for (const Process& process : source.processes) {
    auto& own = facts.emplace_back();
    for (const Location& location : process.locations)
      own.push_back(work.is_about_reachable() ? location.invariant : Expr());
  }
  MapProof candidate = work.candidate(std::move(focus), invariant_of(facts));
  // A product has many edges, so first see whether all of them together would help.
  const auto is_helped = [&](Obligation each) {
    return work.judge.ask(each, candidate, Until::first_failure).is_proved();
  };
  if (std::ranges::none_of(work.open(), is_helped)) return;
  for (std::size_t round = 1; candidate.invariant; ++round) {
    const Answers& closure = work.judge.ask(Obligation::reachable_invariant, candidate);
    if (closure.is_proved()) break;
    for (const auto& query : closure.open.queries) {
      for (const Site& site : query->sites)
        facts[site.process][site.edge ? source.edge({site.process, *site.edge}).target : site.location] = {};
    }
    candidate.invariant = round < most_rounds ? invariant_of(facts) : Frozen<ReachableInvariant>();
  }
  work.adopt(std::move(candidate));
}

}  // namespace

/// Most models keep their own invariants, and those often suffice. They cost no search.
Offer under_location_invariants(Work& work) {
  if (!work.is_map_open()) return std::nullopt;
  work.in_turn([&] { adopt_own_invariants(work, {}); });
  return work.offer();
}

Offer with_focus(Work& work) {
  if (!work.is_map_open() || work.is_exact()) return std::nullopt;
  const std::vector<ProcessId> focus = work.suspects().processes;
  work.in_turn([&] { adopt_own_invariants(work, focus); });
  return work.offer();
}

}  // namespace tacert
