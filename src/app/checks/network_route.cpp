// A query about one process of a network can fail where the claim holds. So it refutes nothing, and only says which
// processes to look at more closely, and to move first in the search for a run.

#include <fmt/core.h>

#include <algorithm>

#include "checks/lasting_facts.hpp"
#include "obligations/theorems.hpp"
#include "search/runs.hpp"

namespace tacert {
namespace {

using Until = Certification::Until;

/// Facts from the search are tried for all the processes of a network of this size, and else for so many suspects.
constexpr std::size_t few_processes = 16;

std::string what_is_open(const Site& site, const Claim& claim) {
  const Network& network = claim.network(site.side);
  return fmt::format("the query about {}.{}{} is not proved", network.process_names[site.process],
                     network.location(site.process, site.location).name,
                     site.action ? " and its action " + claim.target->actions[*site.action] : "");
}

class NetworkRoute {
 public:
  explicit NetworkRoute(Certification& work)
      : work_(work),
        outcome_(work.outcome),
        on_reachable_(work.claim.theorem.scope == Scope::reachable || work.claim.theorem.no_new_aborts) {}

  void decide(bool with_search) {
    if (!check_all_states(on_reachable_ || !with_search ? Until::first_failure : Until::end) || !with_search) return;
    const Facts own = on_reachable_ ? own_invariants(*work_.claim.source) : Facts();
    if (on_reachable_ && attempt(own, {})) return;
    if (attempt(own, suspects_)) return;
    if (search() || !on_reachable_) return;

    std::vector<ProcessId> close = suspects_;
    if (work_.claim.source->processes.size() <= few_processes) {
      close.clear();
      for (const ProcessId id : work_.claim.processes()) close.push_back(id);
    }
    const std::vector<ProcessId> sampled(close.begin(),
                                         close.begin() + std::min<std::ptrdiff_t>(std::ssize(close), few_processes));
    attempt(facts_of(*work_.claim.source, seen_, sampled), close);
  }

 private:
  void note(ObligationResult& result, const Certification::Open& open) {
    if (open.queries.empty()) return;
    result.reason = what_is_open(open.queries[0]->sites[0], work_.claim);
    for (const auto& query : open.queries) {
      for (const Site& site : query->sites) {
        if (is_suspect_.insert(site.process).second) suspects_.push_back(site.process);
      }
    }
  }

  /// Whether it is worth going on. Queries over the scope are asked `until` then.
  bool check_all_states(Until until) {
    const Problem problem(work_.claim, work_.budget);
    for (ObligationResult& result : outcome_.obligations) {
      if (result.verdict == Verdict::proved) continue;
      const Obligation obligation = result.obligation;
      const bool is_partial = until == Until::first_failure && is_about_reachable(obligation, work_.claim.theorem);
      const Certification::Open open = work_.discharge(problem, result, nullptr, is_partial ? until : Until::end);
      if (open.queries.empty()) continue;
      if (obligation == Obligation::loop_bound) throw LimitError("Z3 could not decide whether a loop ends");
      if (obligation == Obligation::reset_pred && work_.refute_anywhere(obligation, open)) continue;
      if (!is_partial) note(result, open);
    }
    return outcome_.counterexample() == nullptr && !is_proved();
  }

  bool is_proved() const {
    return std::all_of(outcome_.obligations.begin(), outcome_.obligations.end(),
                       [](const ObligationResult& each) { return each.verdict == Verdict::proved; });
  }

  /// Asks again, under what lasts of `facts`. The outcome changes all at once, so that each of its verdicts rests on
  /// its own invariant and its own processes concerned.
  bool attempt(const Facts& facts, std::vector<ProcessId> concerned) {
    std::sort(concerned.begin(), concerned.end());
    const Problem problem(work_.claim, work_.budget, concerned);
    ObligationResult closure{Obligation::reachable_invariant};
    std::optional<ReachableInvariant> invariant = lasting_facts(work_, problem, facts, closure);
    std::vector<ObligationResult> results = outcome_.obligations;
    if (outcome_.invariant) results.pop_back();
    for (ObligationResult& result : results) {
      const bool is_open = result.verdict != Verdict::proved;
      const bool is_stale =
          result.assumes_invariant || (concerned != outcome_.concerned && depends_on_concern(result.obligation));
      if (!is_stale && !(is_open && is_about_reachable(result.obligation, work_.claim.theorem))) continue;
      note(result, work_.discharge(problem, result, invariant ? &*invariant : nullptr));
    }
    if (invariant) results.push_back(closure);
    outcome_.obligations = std::move(results);
    outcome_.invariant = std::move(invariant);
    outcome_.concerned = std::move(concerned);
    return is_proved();
  }

  bool search() {
    RunFinding finding = search_runs(work_.replayer(), suspects_, work_.budget);
    seen_ = std::move(finding.seen);
    if (!finding.witness) return false;
    for (const ObligationResult& result : outcome_.obligations) {
      if (result.obligation == finding.witness->obligation && result.verdict == Verdict::proved)
        throw std::logic_error(fmt::format("{} is both proved and refuted", name_of(result.obligation)));
    }
    const Witness& witness = *finding.witness;
    work_.refute({witness, finding.zero_delay_only});
    if (witness.run && witness.label) refute_map_after(*witness.run, *witness.label);
    return true;
  }

  /// A step has no match if the map is undefined at its end, and then that is the fault to report.
  void refute_map_after(Run run, const Label& label) {
    const Replayer& sides = work_.replayer();
    for (const Step& step : sides.system(Side::source).attempt(run.last(), label).steps) {
      if (sides.image(step.reached)) continue;
      run.steps.push_back(step);
      return work_.refute({{Obligation::map_total, Side::source, step.reached, {}, {}, std::move(run)}});
    }
  }

  Certification& work_;
  Outcome& outcome_;
  bool on_reachable_;
  /// The processes of the queries that have failed, in the order in which they did.
  std::vector<ProcessId> suspects_;
  std::set<ProcessId> is_suspect_;
  std::vector<State> seen_;
};

}  // namespace

bool depends_on_concern(Obligation obligation) {
  return obligation == Obligation::initial_states || obligation == Obligation::action_preservation ||
         obligation == Obligation::no_new_aborts;
}

void decide_network(Certification& work, bool with_search) { NetworkRoute(work).decide(with_search); }

}  // namespace tacert
