#include "tactics/reduction.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/limits.hpp"
#include "obligations/reducer.hpp"
#include "solver/solver_pool.hpp"
#include "terms/state_maps.hpp"

namespace tacert {
namespace {

/// For one fusion; about a fifth of a second.
constexpr std::size_t solver_steps_for_fusion = 300'000;

using ProcessLocation = std::pair<ProcessId, LocationId>;

/// Fuses as many of `wanted` as it can. One fusion can make another possible.
std::vector<ProcessLocation> fuse_some(Checker& checker, const Claim& claim, Side side, Reducer& reducer,
                                       std::vector<ProcessLocation> wanted, const Budget& budget) {
  std::vector<ProcessLocation> fused;
  const auto fuses = [&](ProcessLocation each) {
    std::optional<Queries> queries = reducer.fusion(each.first, each.second);
    if (!queries) return false;
    const SolverPool::Allowance allowance(checker.pool(), solver_steps_for_fusion);
    const QuerySet set{
        Obligation::steps_fused, std::move(*queries), &claim.network(side).variables, {limits::unrolling, false}};
    if (!set.queries.empty() && !checker.holds(set, budget)) return false;
    reducer.fuse(each.first, each.second);
    fused.push_back(each);
    return true;
  };
  while (std::erase_if(wanted, fuses) > 0) budget.check();
  return fused;
}

std::vector<ProcessLocation> urgent_locations(const Network& network) {
  std::vector<ProcessLocation> found;
  for (const ProcessId id : network.processes.ids()) {
    for (const LocationId l : network.processes[id].locations.ids()) {
      if (network.location(id, l).urgent.is_true()) found.emplace_back(id, l);
    }
  }
  return found;
}

/// A location whose namesake stays is better left too, so that the two can still be paired.
std::vector<ProcessLocation> without_lone(const Claim& claim, Side side,
                                          const BySide<std::vector<ProcessLocation>>& fusable) {
  std::vector<ProcessLocation> wanted = fusable[side];
  const std::set<ProcessLocation> theirs(fusable[other(side)].begin(), fusable[other(side)].end());
  std::erase_if(wanted, [&](ProcessLocation each) {
    const auto names = locations_by_name(claim.process(other(side), each.first));
    const auto namesake = names.find(claim.network(side).location(each.first, each.second).name);
    return namesake != names.end() &&
           claim.network(other(side)).location(each.first, namesake->second).urgent.is_true() &&
           !theirs.contains({each.first, namesake->second});
  });
  return wanted;
}

NetworkMap map_between(const Question& made, const Claim& original) {
  NetworkMap map;
  for (const ProcessId id : original.map.ids()) {
    const StateMap whole =
        redirected(original.map[id], original.process(Side::target, id), made.process(Side::target, id));
    const auto places = locations_by_name(original.process(Side::source, id));
    StateMap& own = map.emplace_back();
    for (const Location& each : made.process(Side::source, id).locations) own.push_back(whole[places.at(each.name)]);
  }
  return map;
}

void add_notes(const Reduction& reduction, Side side, std::vector<std::string>& notes) {
  const Network& network = reduction.original.network(side);
  const auto with_more = [](std::size_t count) { return count > 1 ? fmt::format(" (and {} more)", count - 1) : ""; };
  if (const auto& fused = reduction.fused[side]; !fused.empty()) {
    notes.push_back(fmt::format("In the {}, a step through {}.{}{} and the hidden step after it are taken as one.",
                                name_of(side), NetworkView(network).name_of(fused[0].first),
                                network.location(fused[0].first, fused[0].second).name, with_more(fused.size())));
  }
  if (const auto& listeners = reduction.listeners[side]; !listeners.empty()) {
    notes.push_back(fmt::format("In the {}, {}{} only listens, and is left out.", name_of(side),
                                network.process_names[listeners[0]], with_more(listeners.size())));
  }
}

}  // namespace

Claim with_reduction(Checker& checker, Claim claim, const Budget& budget) {
  if (!claim.hiding) return claim;
  const Budget::InForce in_force(budget);
  Reduction reduction{claim};
  BySide<std::vector<ProcessLocation>> fusable;
  for (const Side side : both_sides) {
    Reducer reducer(claim, side, budget);
    fusable[side] = fuse_some(checker, claim, side, reducer, urgent_locations(claim.network(side)), budget);
  }
  const std::size_t notes = claim.notes.size();
  std::set<ProcessId> may_listen = claim.hiding->processes;
  std::ranges::copy(without_partner(claim), std::inserter(may_listen, may_listen.end()));
  for (const Side side : both_sides) {
    Reducer reducer(claim, side, budget);
    reduction.fused[side] = fuse_some(checker, claim, side, reducer, without_lone(claim, side, fusable), budget);
    for (const ProcessId id : may_listen) {
      if (claim.process(side, id).edges.empty() || !reducer.only_listens(id)) continue;
      reducer.drop(id);
      reduction.listeners[side].push_back(id);
    }
    add_notes(reduction, side, claim.notes);
  }
  if (claim.notes.size() == notes) return claim;
  Question made = reduced(std::make_shared<const Reduction>(std::move(reduction)), budget);
  made.map = map_between(made, claim);
  static_cast<Question&>(claim) = std::move(made);
  // They know a location by its position.
  std::erase_if(claim.hints, [](const Hint& each) { return !each.processes.empty(); });
  return claim;
}

std::optional<std::string> why_not_fused(const Claim& claim, const Budget& budget) {
  for (const Side side : claim.hiding ? std::vector{Side::target, Side::source} : std::vector<Side>()) {
    const Reducer reducer(claim, side, budget);
    for (const auto& [process, l] : urgent_locations(claim.network(side))) {
      const std::string& name = claim.network(side).location(process, l).name;
      if (claim.process(other(side), process).edges.empty() ||
          locations_by_name(claim.process(other(side), process)).contains(name))
        continue;
      return fmt::format(
          "In the {}, the steps into and out of {}.{} are not taken as one, which would be far cheaper: {}.",
          name_of(side), NetworkView(claim.network(side)).name_of(process), name,
          reducer.fusion(process, l)
              ? "the second may be disabled or fail, at least in states that are not reached"
              : "that needs a committed location with one hidden edge, and that nothing else can come "
                "between the two or tell them apart");
    }
  }
  return std::nullopt;
}

}  // namespace tacert
