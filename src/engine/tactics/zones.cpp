// A query about a single process is exact: where it fails the claim does, if the source gets there. The search over
// zones offers paths to such states, for which Z3 finds the delays, or else a set of states that excludes them.

#include <map>

#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"
#include "tactics/witnesses.hpp"
#include "tactics/work.hpp"

namespace tacert {
namespace {

/// Once the claim is refuted, the other obligations get only a short search.
constexpr std::size_t zones_after_refutation = 2'000;
constexpr unsigned precisions = 4;

/// Where the path ends, if it is one.
std::optional<LocationId> end_of(const Path& path, const Process& source) {
  if (!source.locations.has(path.start)) return std::nullopt;
  LocationId location = path.start;
  for (const EdgeId id : path.edges) {
    if (!source.edges.has(id) || source.edges[id].source != location) return std::nullopt;
    location = source.edges[id].target;
  }
  return location;
}

using Failures = std::map<LocationId, std::vector<Failure>>;

/// On all states. Empty once each obligation on reachable states is settled.
Failures failures_of(Work& work) {
  const auto is_searched = [&](Obligation each) {
    return is_about_reachable(each, work.claim.criterion) && !work.has_witness(each);
  };
  Failures failures;
  if (std::ranges::none_of(work.open(), is_searched)) return failures;
  const MapProof plain{.unrolling = work.proof.unrolling, .batcher = work.proof.batcher};
  for (const Obligation each : obligations_of(work.claim, plain)) {
    if (!is_searched(each)) continue;
    for (const auto& query : work.judge.ask(each, plain).open.queries) {
      for (const Site& site : query->sites) failures[site.location].push_back({each, query.get(), site});
    }
  }
  return failures;
}

/// It searches more precisely each time it has offered paths that no run follows.
std::variant<Witness, ProcessInvariant> search_for(Failures& failures, Work& work, const Search& search) {
  const Claim& claim = work.claim;
  Z3Solver& solver = work.checker.pool().main();
  Session session(solver, claim.source->variables, work.proof.unrolling, work.budget);
  std::optional<Witness> witness;
  bool misled = false;
  SearchTask task{claim, work.budget, {}, 0, work.witnesses.empty() ? SIZE_MAX : zones_after_refutation, {}, {}};
  for (const auto& entry : failures) task.suspects.push_back(entry.first);
  task.may_fail = [&](LocationId location, Expr states) {
    std::vector<z3::expr> violations;
    for (const Failure& failure : failures[location]) violations.push_back(failure.query->violation(session.encoder()));
    const z3::expr inside = session.encoder().now().satisfies(states);
    return session.check(both(inside, any_of(solver.context(), violations))) != Answer::unsat;
  };
  task.accept = [&](const Path& path) {
    if (const auto end = end_of(path, claim.process(Side::source))) {
      for (const Failure& failure : failures[*end]) {
        witness = witness_along(session, claim, work.proof.unrolling, path, failure);
        // Such a query also fails where the target may abort but need not, which refutes nothing.
        if (witness && failure.obligation == Obligation::no_new_aborts && !work.replayer().replay(*witness)) {
          witness.reset();
        }
        if (witness) return true;
      }
    }
    misled = true;
    return false;
  };

  for (; task.precision < precisions; ++task.precision) {
    misled = false;
    std::optional<ProcessInvariant> found = search(task);
    if (witness) return std::move(*witness);
    const std::size_t size = claim.process(Side::source).locations.size();
    if (!misled && found && found->states.size() == size && found->assumed.size() == size) return std::move(*found);
  }
  throw LimitError("the search found neither a run to a failing state nor a set that excludes it");
}

}  // namespace

Offer run_or_invariant_from_zones(Work& work, const Search& search) {
  if (!work.is_map_open() || !work.is_exact() || !work.needs_run()) return std::nullopt;
  for (Failures failures = failures_of(work); !failures.empty(); failures = failures_of(work)) {
    auto found = search_for(failures, work, search);
    if (auto* witness = std::get_if<Witness>(&found)) {
      work.add(std::move(*witness));
      continue;
    }
    ReachableInvariant invariant;
    invariant.push_back(std::get<ProcessInvariant>(std::move(found)));
    if (!work.adopt(work.candidate({}, Frozen(std::move(invariant)))))
      throw LimitError("Z3 does not confirm that the set of states which the search gave excludes every failure");
  }
  return work.offer();
}

}  // namespace tacert
