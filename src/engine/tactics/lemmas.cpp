// Lemmas that relate processes as the invariant. The cheap kinds are tried first.

#include <algorithm>

#include "search/counters.hpp"
#include "tactics/lemma_search.hpp"

namespace tacert {
namespace {

/// Two that a lemma is about, and one that disturbs them.
constexpr std::size_t processes_of_one_shape = 3;
/// Lemmas are found for all processes of a network of up to this size; and up to the next, a query may assume all.
constexpr std::size_t few_processes = 24;
constexpr std::size_t very_few_processes = 12;
constexpr std::size_t most_work_on_samples = 400'000;

/// The kinds that do not suit the network have no processes.
std::vector<LemmaPlan> plans_for(const Network& source, const Suspects& suspects, const Predicates& predicates,
                                 const std::vector<Expr>& equations) {
  std::vector<ProcessId> all = by_distance(source, suspects.processes, few_processes);
  std::vector<ProcessId> some;
  std::map<std::size_t, std::size_t> counts;
  for (const ProcessId id : all) {
    if (++counts[predicates.shape_of(id)] <= processes_of_one_shape && some.size() < few_processes) some.push_back(id);
  }
  // In focus, a sync is asked about with what is known of all its participants.
  std::vector<ProcessId> focus;
  const JointMoves moves(source);
  for (const auto& [process, locations] : suspects.places) {
    const auto has_sync = [&, id = process](const auto& place) {
      return place.second.is_about_all_steps ||
             std::ranges::any_of(place.second.actions, [&](ActionId each) { return moves.is_synchronous(id, each); });
    };
    if (std::ranges::any_of(locations, has_sync)) focus.push_back(process);
  }
  const std::vector<ProcessId> none;
  const bool is_very_small = all.size() <= very_few_processes;
  const std::vector<ProcessId> everyone = is_very_small ? source.processes.ids().all() : none;
  if (is_very_small) focus = suspects.processes;
  return {
      // In a large network, a query for each third process would take the cube of their number.
      {!is_very_small && some.size() < all.size() ? some : none, 2, focus, {}, true},
      // With the equations of the counters, the other lemmas need only say where the processes are.
      {is_very_small && !equations.empty() ? all : none, 3, focus, everyone, false, equations},
      {all.size() <= few_processes ? all : none, is_very_small ? 3U : 2U, focus, everyone},
  };
}

}  // namespace

Offer under_lemmas(Work& work) {
  if (!work.is_map_open() || work.is_exact() || !work.is_about_reachable()) return std::nullopt;
  const Claim& claim = work.claim;
  // Each step of the search derives the queries of the whole network.
  constexpr std::size_t fewest_steps = 8;
  if (work.effort() < fewest_steps * work.size()) return work.ask_for_more();
  const Suspects& suspects = work.suspects();
  if (suspects.processes.empty()) return std::nullopt;
  ClaimZones space(claim, suspects, 0);
  VariableSet kept;
  for (const std::size_t slot : space.influence.cone) kept.insert(space.influence.mentioned.integers()[slot].variable);
  for (const Cell each : space.influence.mentioned.clocks()) kept.insert(each.variable);
  const LocationVariables places(*claim.source);
  const Predicates predicates(claim, places, kept);
  std::vector<Expr> equations = counter_equations(*claim.source, places);
  std::erase_if(equations, [&](Expr each) { return !kept.contains(each[0].variable()); });
  for (const Expr each : equations) kept.erase(each[0].variable());
  const std::vector<LemmaPlan> plans = plans_for(*claim.source, suspects, predicates, equations);
  std::optional<Samples> of_all;
  std::size_t share = 2 * work.effort();
  for (std::size_t kind = 0; kind < plans.size(); ++kind) {
    const LemmaPlan& plan = plans[kind];
    if (plan.processes.empty() || work.failed_lemma_plans.contains(kind)) continue;
    work.has_tried_lemmas = true;
    const std::size_t on_samples = std::min(work.effort() / 4, most_work_on_samples);
    std::optional<Samples> of_some;
    const bool has_all = plan.processes.size() == claim.source->processes.size();
    std::optional<Samples>& samples = has_all ? of_all : of_some;
    if (!samples) samples.emplace(space.zones, has_all ? std::vector<ProcessId>() : plan.processes, on_samples);
    const Predicates own = plan.given.empty() ? predicates : Predicates(claim, places, kept);
    const LemmaSearch::End end = LemmaSearch(work, plan, own, *samples, space.source).run(share);
    if (end == LemmaSearch::End::adopted) return work.offer();
    if (end == LemmaSearch::End::none_found && (samples->is_final() || on_samples == most_work_on_samples)) {
      work.failed_lemma_plans.insert(kind);
    } else {
      work.ask_for_more();
      if (end == LemmaSearch::End::out_of_work) share /= 4;
    }
  }
  return std::nullopt;
}

}  // namespace tacert
