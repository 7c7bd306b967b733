#include "checks/warnings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "interpreter/evaluator.hpp"
#include "interpreter/invalid_evaluations.hpp"
#include "loading/ignored_parts.hpp"
#include "report/aborts.hpp"
#include "report/phrases.hpp"
#include "search/reachability.hpp"
#include "search/unobserved.hpp"

namespace tacert {
namespace {

/// Beyond the time that the proof took. The first follows nearly every proof of a real model, and mostly finds nothing.
constexpr std::chrono::milliseconds time_for_source{50};
constexpr std::chrono::milliseconds time_for_unobserved{500};
constexpr std::size_t most_names = 6;

/// If it is certain, at the end of the run.
bool warn_of_abort(Claim& claim, Side side, const Run& run) {
  const std::optional<Abort> abort = abort_in(TransitionSystem(claim.network(side), claim.semantics(side)), run.last());
  if (!abort || !abort->is_certain) return false;
  claim.own_warnings.push_back(warning_of_abort(claim, side, run, *abort));
  return true;
}

void warn_of_no_start(Claim& claim) {
  const Network& source = *claim.source;
  const Valuation start = Valuation::initial(source.variables);
  const auto can_start = [&](const Location& each) {
    return each.initial && satisfies(source.variables, start, each.invariant);
  };
  for (const Process& process : source.processes) {
    const auto first = std::ranges::find_if(process.locations, &Location::initial);
    if (first == process.locations.end() || std::ranges::any_of(process.locations, can_start)) continue;
    return claim.own_warnings.push_back(
        located(source.file, source.position(first->origin),
                fmt::format("warning: this invariant does not hold at time 0, so {}, and nothing is compared",
                            claim.criterion.simulation ? "the source has no state" : "neither model has a state")));
  }
}

}  // namespace

std::optional<std::string> warning_of_false_start(const Network& network) {
  const Valuation start = Valuation::initial(network.variables);
  std::vector<std::string> names;
  Position first;
  for (const ProcessId process : network.processes.ids()) {
    for (const LocationId l : network.processes[process].locations.ids()) {
      const Location& location = network.location(process, l);
      if (!location.initial || satisfies(network.variables, start, location.invariant)) continue;
      if (names.empty()) first = network.position(location.origin);
      names.push_back(location_text(network, process, l));
    }
  }
  if (names.empty()) return std::nullopt;
  return located(network.file, first,
                 fmt::format("warning: the invariant of {} is false at time 0. The default semantics, baseline, starts "
                             "there all the same, but UPPAAL and TChecker do not. For their reading, give "
                             "--source-semantics strict --target-semantics strict",
                             some_of(std::move(names), 3)));
}

void warn_of_source(Checked& checked, Afterwards& afterwards) {
  if (checked.outcome.verdict() != Verdict::proved) return;
  Claim& claim = checked.claim;
  afterwards.attempt(time_for_source, [&](const Budget& budget) {
    if (claim.criterion.source == Semantics::strict && claim.criterion.scope == Scope::reachable)
      warn_of_no_start(claim);
    const std::optional<Run> first = search_abort(claim.source, claim.criterion.source, false, budget);
    if (!first || warn_of_abort(claim, Side::source, *first)) return;
    // What the source need not evaluate has excused the target, which may abort for certain.
    for (const Side side : both_sides) {
      const SharedNetwork& network = side == Side::source ? claim.source : claim.target;
      const std::optional<Run> run = search_abort(network, claim.semantics(side), true, budget);
      if (run && warn_of_abort(claim, side, *run)) return;
    }
  });
}

void warn_of_ignored(Checked& checked) {
  if (checked.outcome.verdict() != Verdict::proved) return;
  Claim& claim = checked.claim;
  std::ranges::copy(warnings_of_ignored({claim.source.get(), claim.target.get()}),
                    std::back_inserter(claim.own_warnings));
}

void warn_of_unobserved(Checked& checked, BySide<const Network*> models, const NameMatch& names,
                        Afterwards& afterwards) {
  if (checked.outcome.verdict() != Verdict::proved || checked.outcome.map_proof() != nullptr) return;
  // The others are meant to differ in what is not observed.
  if (checked.claim.hiding || checked.claim.criterion.simulation) return;
  Unobserved found;
  afterwards.attempt(time_for_unobserved, [&](const Budget& budget) {
    find_unobserved(checked.claim, models, names, checked.outcome.relation_lemmas(), budget, found);
  });
  const Network& source = *models.source;
  const auto warn = [&](Position position, const std::string& what, const std::string& remedy) {
    checked.claim.own_warnings.push_back(located(
        source.file, position,
        fmt::format("warning: after the same delays and actions, the two can differ in {}. This proof does not observe "
                    "that, so a query may get different answers. {}",
                    what, remedy)));
  };
  const auto listed = [&](const std::vector<std::string>& texts) {
    return some_of(texts, most_names) + (found.is_complete ? "" : ", and maybe in more");
  };
  if (!found.locations.empty()) {
    std::vector<std::string> texts;
    for (const auto& [process, l] : found.locations) texts.push_back(location_text(source, process, l));
    const auto [process, l] = found.locations[0];
    warn(source.position(source.location(process, l).origin), "whether they are in " + listed(texts),
         fmt::format("To observe a location, add --observe {}.{}", NetworkView(source).name_of(process),
                     source.location(process, l).name));
  }
  if (!found.integers.empty()) {
    std::vector<std::string> texts;
    for (const Variable each : found.integers) texts.push_back(each->name);
    warn(checked.claim.source->variables.find(texts[0])->position, "the value of " + listed(texts),
         fmt::format("To observe it, add --observe {}", fmt::join(texts, ",")));
  }
}

}  // namespace tacert
