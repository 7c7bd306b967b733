#include "report/run_story.hpp"

#include <fmt/format.h>

#include "interpreter/invalid_evaluations.hpp"
#include "matching/answers.hpp"
#include "obligations/run_excluded.hpp"
#include "report/aborts.hpp"
#include "report/phrases.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_changes = 4;
constexpr std::size_t most_listed = 6;

/// `is in P.error and has n=2`, for what is observed; empty if that is nothing.
std::string looks_text(const Claim& claim, Side side, const State& state) {
  if (!claim.is_observed(side, state.locations)) return "";
  const Network& network = claim.network(side);
  std::vector<std::string> parts;
  if (claim.observed.labels) {
    const std::vector<std::string> labels = labels_text(network, state.locations);
    parts.push_back(labels.empty() ? "none of the observed locations"
                                   : some_of(labels, most_listed) + (labels.size() == observed_locations(claim).size()
                                                                         ? ""
                                                                         : " (and no other that is observed)"));
  }
  const auto value = [&](const BySide<Cell>& cells) {
    return cells[side].name() + "=" + value_text(cells[side], state.valuation, network.variables);
  };
  if (!claim.observed.integers.empty()) parts.push_back(some_of(texts_of(claim.observed.integers, value), most_listed));
  return fmt::format("{}", fmt::join(parts, " and "));
}

/// Whether the invariant has the other side at the end of the visible steps, at any time.
bool takes_all_steps(const UnmatchedRun& unmatched, std::size_t count) {
  return std::ranges::any_of(unmatched.invariant.at, [&](const auto& place) {
    return std::ranges::any_of(place.second,
                               [&](const auto& each) { return each.first.at(0) == static_cast<Integer>(count); });
  });
}

}  // namespace

void tell_run(const Claim& claim, Side side, const Run& run, const Focus& focus, Narrative& narrative) {
  const Network& network = claim.network(side);
  Rational time = 0;
  const auto row = [&](std::string step, const State& reached) {
    return Narrative::Row{time.get_str(), std::move(step), locations_text(reached.locations, network, focus),
                          values_text(reached.valuation, network.variables, focus), ""};
  };
  narrative.side = side;
  narrative.has_changes_only = !claim.is_flat();
  narrative.run = {row("start", run.start)};
  const State* before = &run.start;
  for (const Step& step : run.steps) {
    time += duration_of(step.label);
    const bool hidden = is_hidden(claim, side, *before, step);
    if (hidden) narrative.hidden_rows.insert(narrative.run.size());
    auto& [when, label, locations, values, edges] =
        narrative.run.emplace_back(row(label_text(step.label, claim) + (hidden ? " (hidden)" : ""), step.reached));
    edges = places_text(step, network);
    Changes changes = changes_of(*std::exchange(before, &step.reached), step, network);
    if (claim.is_flat()) continue;
    locations = some_of(std::move(changes.locations), most_changes);
    values = some_of(std::move(changes.values), most_changes);
  }
}

void tell_unmatched_run(const Claim& claim, const UnmatchedRun& unmatched, const Focus& focus, Narrative& narrative) {
  const Side side = unmatched.side;
  const Run& run = unmatched.run;
  tell_run(claim, side, run, without_idle(claim, side, focus), narrative);
  const SeenRun seen(claim, side, run);
  const std::size_t count = seen.labels.size();
  const std::string looks = looks_text(claim, side, run.last());
  const bool ends_visibly =
      !run.steps.empty() && !run.steps.back().edges.empty() && !narrative.hidden_rows.contains(run.steps.size());
  const bool lacks_last_step = ends_visibly && !takes_all_steps(unmatched, count);
  const std::string now = seen.times.back().get_str();
  std::string deed =
      looks.empty() ? "let time pass until " + now : fmt::format("be in a state with {} at time {}", looks, now);
  if (lacks_last_step) deed = fmt::format("{} at time {}", doing_text(run.steps.back().label, claim), now);
  if (unmatched.aborts) {
    deed = "have an invalid evaluation, on which UPPAAL aborts, at time " + now;
    const TransitionSystem system(claim.network(side), claim.semantics(side));
    narrative.reasons = {reason_of_abort(claim, side, usual_names(claim)[side], abort_in(system, run.last()).value())};
  }
  const std::size_t before = count - (lacks_last_step ? 1 : 0);
  narrative.summary = sentence(
      fmt::format("{}the {} can {}. The {} cannot, however it times its hidden steps",
                  before == 0 ? "" : fmt::format("after {}, ", counted(before, "visible step", "visible steps")),
                  claim.nouns[side], deed, claim.nouns[other(side)]));
  narrative.notes.push_back(fmt::format(
      "`run-excluded` is Z3's proof of that. While the {} follows the run, it stays within {}.",
      claim.nouns[other(side)], counted(count_of(unmatched.invariant), "symbolic state", "symbolic states")));
}

}  // namespace tacert
