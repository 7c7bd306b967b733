#include "checks/reachable_scope.hpp"

#include <map>

#include "encodings/logic.hpp"
#include "interpreter/replay.hpp"

namespace tacert {
namespace {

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

}  // namespace

ScopeFinding search_for_failure(const Search& search, Solver& solver, const ScopeQuestion& question) {
  const Claim& claim = question.claim;
  Session session(solver, claim.source->variables, question.unrolling, question.budget);
  std::map<LocationId, std::vector<Failure>> failures;
  for (const Failure& failure : question.failures) failures[failure.site.location].push_back(failure);

  ScopeFinding finding;
  bool misled = false;
  SearchTask task{claim, question.budget, {}, 0, question.max_zones, {}, {}};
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
        finding.sighting = witness_along(session, claim, question.unrolling, path, failure);
        // Such a query also fails where the target may abort but need not, which refutes nothing.
        if (finding.sighting && failure.obligation == Obligation::no_new_aborts &&
            !Replayer(claim).replay(finding.sighting->witness)) {
          finding.sighting.reset();
        }
        if (finding.sighting) return true;
      }
    }
    misled = true;
    return false;
  };

  for (; task.precision < precisions; ++task.precision) {
    misled = false;
    finding.invariant = search(task);
    if (finding.sighting) return {finding.sighting, std::nullopt};
    const std::size_t size = claim.process(Side::source).locations.size();
    const auto& found = finding.invariant;
    if (!misled && found && found->states.size() == size && found->assumed.size() == size) return finding;
  }
  throw LimitError("the search found neither a run to a failing state nor a set that excludes it");
}

}  // namespace tacert
