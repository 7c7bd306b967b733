// A relation by lemmas, process by process. Its cost follows the size of the edit, not that of the product.

#include "tactics/relation_work.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

using Stage = RelationWork::Stage;

/// Of one query, in the units of `Work::effort`.
constexpr std::size_t work_of_check = 200;
constexpr std::size_t steps_of_check_per_work = 8;
/// The first lemmas need only say where to look for a refutation.
constexpr std::size_t most_first_failures = 32;
constexpr std::size_t share_of_hints = 64;
constexpr std::size_t most_in_part = 3;
/// Each query then speaks of all of them.
constexpr std::size_t most_located_processes = 128;
/// A process alone is searched with a share of the work of a round, and given up after this one.
constexpr std::size_t share_of_part = 8;
constexpr std::size_t last_round_of_parts = 3;

/// Adds a relation for each process that has failed and has none yet. False if there is no such process, or no
/// relation.
bool add_parts(Work& work, RelationWork& own, bool with_neighbours) {
  PartSearch search(work.claim, own.partners(work.claim));
  std::set<ProcessId> done;
  for (const PartRelation& each : own.plan.parts) done.insert(each.processes.begin(), each.processes.end());
  const std::size_t before = done.size();
  for (const Site& site : own.failures) {
    if (done.contains(site.process)) continue;
    std::optional<PartRelation> part;
    std::vector<ProcessId> near{site.process};
    if (with_neighbours) {
      near = by_distance(*work.claim.source, near, most_in_part);
      std::erase_if(near, [&](ProcessId id) { return done.contains(id); });
    }
    for (std::size_t size = with_neighbours ? 2 : 1; !part && size <= std::min(near.size(), most_in_part); ++size) {
      std::vector<ProcessId> processes(near.begin(), near.begin() + static_cast<std::ptrdiff_t>(size));
      std::ranges::sort(processes);
      // All of them are left to the search on the whole.
      if (size < work.claim.source->processes.size())
        part = search.relation_of(processes, work.effort() / share_of_part, work.budget);
    }
    own.is_part_unfinished = !part && search.has_run_out() && work.round < last_round_of_parts;
    if (!part) return false;
    done.insert(part->processes.begin(), part->processes.end());
    own.plan.parts.push_back(std::move(*part));
  }
  return done.size() > before;
}

/// False if the stage has nothing more to try.
bool make_plan(Work& work, RelationWork& own) {
  const auto is_joint = [](const Sync& sync) { return sync.participants.size() > 1; };
  own.plan.is_first = own.stage == Stage::plain;
  own.plan.has_focus =
      own.stage == Stage::located || (!own.plan.is_first && std::ranges::any_of(work.claim.source->syncs, is_joint));
  own.plan.is_located = own.stage == Stage::counters || own.stage == Stage::located;
  own.plan.is_thorough = own.stage == Stage::thorough || own.stage == Stage::located;
  if (own.stage == Stage::counters && !has_own_counter(work.claim, own.partners(work.claim))) return false;
  if (own.plan.is_located) return !work.is_exact() && work.claim.source->processes.size() <= most_located_processes;
  if (own.stage == Stage::with_focus) return own.plan.has_focus || !work.claim.hints.empty();
  return own.stage < Stage::single_processes || add_parts(work, own, own.stage == Stage::with_neighbours);
}

void next_stage(RelationWork& own) {
  own.stage = static_cast<Stage>(static_cast<int>(own.stage) + 1);
  own.plan.parts.clear();
  if (own.stage >= Stage::single_processes) own.failures = own.first_failures;
}

/// Takes what has been learnt from the lemmas of one plan. With parts, those that have failed now get one next.
void conclude(RelationWork& own, bool has_lasted) {
  const RelationHoudini& houdini = own.houdini.value();
  if (has_lasted || !own.broken_hints) own.broken_hints = houdini.broken_hints();
  std::erase_if(*own.broken_hints, [&](const auto& each) { return !houdini.broken_hints().contains(each.first); });
  own.failures = houdini.failures();
  if (own.stage == Stage::plain) own.first_failures = own.failures;
  own.houdini.reset();
  if (own.stage < Stage::single_processes) next_stage(own);
}

}  // namespace

Offer relation_by_lemmas(Work& work) {
  if (!work.needs_relation() || !has_partners(work.claim)) return std::nullopt;
  RelationWork& own = work.relation();
  // For one process the search is exact, and mostly quick.
  constexpr std::size_t work_of_flat_edge = 16;
  if (work.is_exact() && work.claim.hints.empty() &&
      (work.round == 0 || work.effort() < work_of_flat_edge * work.size()))
    return work.ask_for_more();
  // The first lemmas get what a proof takes, however large the network. A user who gives hints expects a proof.
  const bool is_first = own.stage == Stage::plain;
  const std::size_t effort = work.effort() * (is_first && !work.claim.hints.empty() ? share_of_hints : 1);
  std::size_t checks = effort / work_of_check + (is_first ? work.size() : 0);
  const auto steps = static_cast<unsigned>(std::min<std::size_t>(steps_of_check_per_work * effort, INT32_MAX));
  while (own.stage != Stage::over) {
    const Partners& partners = own.partners(work.claim);
    if (!own.houdini && !make_plan(work, own)) {
      if (std::exchange(own.is_part_unfinished, false)) return work.ask_for_more();
      next_stage(own);
      continue;
    }
    const Stage stage = std::exchange(own.stage, Stage::over);  // should it reach a limit
    if (!own.houdini)
      own.houdini.emplace(work.claim, partners, guess_lemmas(work.claim, partners, own.plan),
                          stage == Stage::plain ? most_first_failures : SIZE_MAX);
    const RelationHoudini::End end = own.houdini->go_on(work.checker.pool().main(), checks, steps, work.budget);
    own.stage = stage;
    work.ask_for_more();
    if (end == RelationHoudini::End::out_of_work) break;
    Offer offer =
        end == RelationHoudini::End::lasts ? Offer(RelationProof{.lemmas = Frozen(own.houdini->relation())}) : Offer();
    conclude(own, offer.has_value());
    // A refutation is more likely than that other lemmas help.
    if (offer || stage == Stage::plain) return offer;
  }
  return std::nullopt;
}

}  // namespace tacert
