// A query about a flat automaton is exact: where it fails the claim does, if the source gets there.

#include <algorithm>

#include "checks/certification.hpp"
#include "checks/reachable_scope.hpp"
#include "obligations/theorems.hpp"
#include "search/runs.hpp"

namespace tacert {
namespace {

/// Once the claim is refuted, the other obligations get only a short search.
constexpr std::size_t zones_after_refutation = 2'000;

/// For each location, its own invariant.
ProcessInvariant location_invariants(const Process& source) {
  ProcessInvariant invariant{{}, Table<LocationId, bool>(source.locations.size(), true)};
  for (const Location& location : source.locations) invariant.states.push_back({location.invariant});
  return invariant;
}

class FlatRoute {
 public:
  explicit FlatRoute(Certification& work) : work_(work), outcome_(work.outcome), problem_(work.claim, work.budget) {}

  void try_to_prove() {
    bool is_open = false;
    for (ObligationResult& result : outcome_.obligations) {
      work_.discharge(problem_, result, nullptr, Certification::Until::first_failure);
      if (result.verdict == Verdict::proved) continue;
      if (!is_about_reachable(result.obligation, work_.claim.theorem)) return;
      is_open = true;
    }
    if (is_open) prove_under(location_invariants(work_.claim.process(Side::source)));
  }

  void decide(const Search& search) {
    for (ObligationResult& result : outcome_.obligations) {
      if (result.verdict != Verdict::proved) check_all_states(result);
      if (result.obligation == Obligation::loop_bound && result.verdict != Verdict::proved) return;
    }
    if (work_.claim.theorem.no_new_aborts && refute_by_new_abort()) return;
    while (!failures_.empty()) settle_reachability(search);
  }

 private:
  void check_all_states(ObligationResult& result) {
    Certification::Open open = work_.discharge(problem_, result, nullptr);
    if (open.queries.empty()) return;
    if (is_about_reachable(result.obligation, work_.claim.theorem)) {
      for (auto& query : open.queries) {
        for (const Site& site : query->sites) failures_.push_back({result.obligation, query.get(), site});
        failed_queries_.push_back(std::move(query));
      }
    } else if (result.obligation == Obligation::loop_bound || !work_.refute_anywhere(result.obligation, open)) {
      result.reason = "Z3 could not decide a query";
    }
  }

  /// A counter may overflow after thousands of steps, which the interpreter takes far more quickly than Z3 times them.
  bool refute_by_new_abort() {
    if (std::ranges::count(failures_, Obligation::no_new_aborts, &Failure::obligation) == 0) return false;
    std::optional<Witness> found = search_new_abort(work_.replayer(), work_.budget);
    if (found) work_.refute({std::move(*found)});
    return found.has_value();
  }

  /// Refutes one of the obligations that still have failures, or proves them all.
  void settle_reachability(const Search& search) {
    // Most models keep their own invariants, and those often suffice. They cost no search.
    if (prove_under(location_invariants(work_.claim.process(Side::source)))) return;
    const std::size_t max_zones = outcome_.counterexample() == nullptr ? SIZE_MAX : zones_after_refutation;
    ScopeFinding finding = search_for_failure(search, work_.pool.main(),
                                              {work_.claim, outcome_.unrolling, work_.budget, failures_, max_zones});
    if (const auto& sighting = finding.sighting) {
      work_.refute(*sighting);
      std::erase_if(failures_, [&](const Failure& each) { return each.obligation == sighting->witness.obligation; });
    } else if (!finding.invariant || !prove_under(std::move(*finding.invariant))) {
      throw LimitError("Z3 does not confirm that the set of states which the search gave excludes every failure");
    }
  }

  /// Proves all the obligations that still have failures, if `own` excludes those and holds all reachable
  /// states. Otherwise it changes nothing.
  bool prove_under(ProcessInvariant own) {
    ReachableInvariant candidate;
    candidate.push_back(std::move(own));
    std::vector<ObligationResult> results = outcome_.obligations;
    results.push_back({Obligation::reachable_invariant});
    for (ObligationResult& result : results) {
      const bool is_open =
          result.verdict == Verdict::unknown && is_about_reachable(result.obligation, work_.claim.theorem);
      if (!is_open && result.obligation != Obligation::reachable_invariant) continue;
      work_.discharge(problem_, result, &candidate, Certification::Until::first_failure);
      if (result.verdict != Verdict::proved) return false;
    }
    outcome_.obligations = std::move(results);
    outcome_.invariant = std::move(candidate);
    failures_.clear();
    return true;
  }

  Certification& work_;
  Outcome& outcome_;
  Problem problem_;
  /// Queries that fail on states which the source may not reach.
  Queries failed_queries_;
  std::vector<Failure> failures_;
};

}  // namespace

void decide_flat(Certification& work, const Search* search) {
  FlatRoute route(work);
  search == nullptr ? route.try_to_prove() : route.decide(*search);
}

}  // namespace tacert
