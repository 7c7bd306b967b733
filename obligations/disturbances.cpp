#include "obligations/disturbances.hpp"

#include <algorithm>

namespace tacert {
namespace {

/// With so few groups, those that write nothing of interest are listed too: they may be impossible.
constexpr std::size_t few_groups = 64;
constexpr std::size_t most_disturbances = 512;

bool can_sit_out(const Sync& sync, ProcessId process) {
  return std::ranges::none_of(sync.participants,
                              [&](const Sync::Participant& each) { return each.process == process && !each.weak; });
}

void add_moves(const Problem& problem, const SyncGroup& group, ProcessId process, LocationId location,
               const ReachableInvariant* invariant, std::vector<Disturbance>& found) {
  const auto is_own = [&](const auto& each) { return each.first == process; };
  const bool is_invited = std::ranges::any_of(group.events, is_own);
  problem.groups.for_each_vector(group, [&](const LocationVector& vector) {
    if (is_invited && vector[process] != location) return;
    const auto add = [&](const JointMove& joint) {
      const auto takes_part = [&](ProcessEdge each) { return each.process == process; };
      if (std::ranges::any_of(joint.taken, takes_part)) return;
      Move move(*problem.question.source, joint, problem.question.criterion.source);
      move.guard = conjunction({problem.before(group, vector, invariant), move.guard});
      found.push_back({move});
    };
    for (const Sync* sync : group.syncs.source) problem.moves.source.for_each(*sync, vector, add);
  });
}

}  // namespace

std::vector<Disturbance> disturbances(const Problem& problem, ProcessId process, LocationId location,
                                      const Footprint& read, const ReachableInvariant* invariant) {
  const SyncGroups& groups = problem.groups;
  const Disturbance anything{{}, groups.written_by_others(process, read)};
  const bool lists_all = groups.all().size() <= few_groups;
  if (!problem.in_focus[process] || (anything.unknown.empty() && !lists_all)) return {anything};

  std::vector<Disturbance> found;
  if (!lists_all) found.emplace_back();
  for (const SyncGroup& group : groups.all()) {
    Budget::poll(anything.unknown.size());
    std::vector<Cell> written = anything.unknown;
    std::erase_if(written, [&](Cell cell) { return !group.writers->contains(cell); });
    const std::vector<const Sync*>& syncs = group.syncs.source;
    if ((written.empty() && !lists_all) ||
        std::ranges::none_of(syncs, [&](const Sync* each) { return can_sit_out(*each, process); })) {
      continue;
    }
    if (groups.is_small(group)) {
      add_moves(problem, group, process, location, invariant, found);
    } else {
      found.push_back({{}, written});
    }
    if (found.size() > most_disturbances) return {anything};
  }
  return found;
}

}  // namespace tacert
