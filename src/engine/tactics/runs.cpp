// A failed query refutes nothing, but says where to search. The search over zones finds a run to a state at which the
// claim fails, or else all the states that the source reaches.

#include <fmt/core.h>

#include "model/limits.hpp"
#include "obligations/obligations.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

/// Once the claim is refuted, the other obligations get only a short search.
constexpr std::size_t work_after_refutation = 50'000;
constexpr unsigned precisions = 4;
/// A search that is misled so often starts again with more precision.
constexpr std::size_t most_false_alarms = 200;
/// What the solver needs to check one symbolic state of a network.
constexpr std::size_t work_of_checking = 200;

/// A step has no match if the map is undefined at its end, and then that is the fault to report.
void add_undefined_end(Work& work, Run run, const Label& label) {
  const Replayer& sides = work.replayer();
  for (const Step& step : sides.system(Side::source).attempt(run.last(), label).steps) {
    if (sides.image(step.reached)) continue;
    run.steps.push_back(step);
    return work.add({Obligation::map_total, Side::source, step.reached, {}, std::move(run)});
  }
}

/// A set of states takes the place of any other invariant, so this has the obligations that those have proved too.
std::set<Obligation> sought_by(const Work& work) {
  std::set<Obligation> sought;
  for (const Obligation each : obligations_of(work.claim, work.proof)) {
    if (work.is_searched(each)) sought.insert(each);
  }
  return sought;
}

/// False if there is none left.
bool raise_precision(Work& work) {
  const unsigned precision = work.search->precision() + 1;
  work.search.reset();
  if (precision < precisions) work.search = std::make_unique<RunSearch>(work.replayer(), work.suspects(), precision);
  return precision < precisions;
}

/// One turn. False if the search has to give up.
bool take_turn(Work& work) {
  const std::set<Obligation> sought = sought_by(work);
  if (!work.search) work.search = std::make_unique<RunSearch>(work.replayer(), work.suspects());
  // The shortest run of a flat automaton is worth waiting for.
  const bool all_ways = !work.is_exact() || (work.round > 1 && work.witnesses.empty());
  while (true) {
    RunSearch& search = *work.search;
    const std::optional<Witness> witness =
        search.go_on(sought, work.witnesses.empty() ? work.effort() : work_after_refutation, work.budget, all_ways);
    if (witness) {
      if (!work.proof.left_open.contains(witness->obligation))
        throw std::logic_error(fmt::format("{} is both proved and refuted", name_of(witness->obligation)));
      work.add(*witness);
      if (!work.is_exact() && witness->run && witness->label) add_undefined_end(work, *witness->run, *witness->label);
      work.search.reset();
      return true;
    }
    const bool is_over = search.explorations().is_over();
    if (search.false_alarms() <= (is_over ? 0 : most_false_alarms)) return true;
    if (!is_over && search.precision() + 1 == precisions) return true;
    if (!raise_precision(work)) return false;
  }
}

/// Has the judge check the states of a search that is closed. False if they do not help.
bool adopt_states(Work& work, const ZoneGraph& graph) {
  // No loop takes more turns in a reachable state than the search has seen.
  Unrolling& unrolling = work.proof.unrolling;
  if (!unrolling.suffices)
    unrolling.turns =
        static_cast<unsigned>(std::clamp<std::size_t>(work.search->most_turns(), unrolling.turns, limits::unrolling));
  return work.adopt(work.candidate(work.is_exact() ? std::vector<ProcessId>() : work.suspects().processes,
                                   work.search->invariant(graph, work.budget)));
}

bool is_search_due(const Work& work) {
  const auto is_searched = [&](Obligation each) { return work.is_searched(each); };
  return work.is_map_open() && work.needs_run() && !work.has_search_ended &&
         std::ranges::any_of(work.open(), is_searched);
}

}  // namespace

Offer run_from_zones(Work& work) {
  if (work.is_map_open() && !work.is_exact() && work.round == 0) {
    if (std::optional<Witness> witness = wrong_start(work.replayer())) work.add(std::move(*witness));
  }
  while (is_search_due(work) && work.searched_in != work.round) {
    work.has_search_ended = true;  // should it reach a limit
    const std::size_t witnesses = work.witnesses.size();
    if (!take_turn(work))
      throw LimitError("the search found neither a run to a failing state nor a set that excludes it");
    work.has_search_ended = false;
    if (work.witnesses.size() == witnesses) work.searched_in = work.round;
  }
  if (is_search_due(work) && work.search && !work.search->explorations().is_over()) {
    if (work.witnesses.empty()) return work.ask_for_more();
    throw LimitError(
        fmt::format("the search stopped at its limit, after {} zones", work.search->explorations().states()));
  }
  return work.witnesses.empty() ? std::nullopt : work.offer();
}

Offer run_without_loop_bound(Work& work) { return work.is_loop_bound_due ? run_from_zones(work) : Offer(); }

Offer under_reachable_zones(Work& work) {
  if (!is_search_due(work) || !work.search || !work.search->explorations().is_over()) return std::nullopt;
  const ZoneGraph* graph = work.search->explorations().closed_graph();
  // Lemmas that are found with less work than the check of these states are quicker to check, too.
  if (graph != nullptr && !work.is_exact() && work_of_checking * graph->size() > work.effort() && !work.is_last_round())
    return work.ask_for_more();
  work.has_search_ended = true;
  if (graph == nullptr)
    throw LimitError(
        fmt::format("the search stopped at its limit, after {} zones", work.search->explorations().states()));
  if (!work.is_about_reachable()) return std::nullopt;
  if (adopt_states(work, *graph)) return work.offer();
  if (work.is_exact() || work.search->precision() > 0)
    throw LimitError("Z3 does not confirm that the set of states which the search gave excludes every failure");
  // The steps of a process that was not suspected may differ.
  work.has_search_ended = !raise_precision(work);
  return work.ask_for_more();
}

}  // namespace tacert
