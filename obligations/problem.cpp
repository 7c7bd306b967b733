#include "obligations/problem.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_set>

#include "encodings/steps.hpp"
#include "model/analysis.hpp"

namespace tacert {
namespace {

constexpr std::ptrdiff_t most_watched = 4;

void require(bool premise, const char* what) {
  if (!premise) throw std::invalid_argument(std::string("ill-formed claim: ") + what);
}

void validate(const Network& network) {
  std::unordered_set<Expr, Hash> seen;
  std::unordered_set<Events::value_type, Hash> urgent;
  for (const Sync& sync : network.syncs) {
    require(!network.is_lone(), "a flat automaton has a sync");
    require(!sync.urgent ||
                !std::all_of(sync.participants.begin(), sync.participants.end(), std::mem_fn(&Sync::Participant::weak)),
            "an urgent sync has no strong participant");
    for (const Sync::Participant& each : sync.participants) {
      if (sync.urgent && !each.weak) urgent.emplace(each.process, each.action);
    }
  }
  for (const ProcessId id : network.processes.ids()) {
    for (const Location& location : network.processes[id].locations) {
      require(!location.urgent->reads_clocks, "urgency depends on a clock");
      require(network.is_lone() || location.urgent->op == Op::truth, "a process is urgent under a condition");
      require(!seen.insert(location.invariant).second || is_convex(location.invariant), "an invariant is not convex");
    }
    for (const Edge& edge : network.processes[id].edges)
      require(!edge.guard->reads_clocks || !urgent.contains({id, edge.action}), "an urgent sync depends on a clock");
  }
  for (const Declaration& each : network.variables.declarations())
    require(each.variable->min <= each.initial && each.initial <= each.variable->max, "ν₀ is out of range");
}

/// The readers refuse all this with a position. It is checked again because a proof rests on it.
const Claim& validated(const Claim& claim) {
  const Network& source = *claim.source;
  const Network& target = *claim.target;
  require(source.variables.clocks() == target.variables.clocks() &&
              source.variables.integers() == target.variables.integers(),
          "the variables differ");
  require(source.actions.size() <= target.actions.size() &&
              std::equal(source.actions.begin(), source.actions.end(), target.actions.begin()),
          "the actions are not aligned");
  require(source.processes.size() == target.processes.size(), "the processes do not correspond");
  require(claim.map.size() == source.processes.size(), "the map is for another source");
  for (const ProcessId id : claim.processes())
    require(claim.map[id].size() == source.processes[id].locations.size(), "the map is for another source");
  require(claim.is_flat() || !claim.theorem.invariants_hold || claim.theorem.target != Semantics::permissive,
          "no process can vouch for the invariants of a permissive network");
  validate(source);
  validate(target);
  return claim;
}

Table<ProcessId, bool> flags_of(const std::vector<ProcessId>& processes, const Claim& claim) {
  Table<ProcessId, bool> flags(claim.source->processes.size());
  for (const ProcessId id : processes) {
    require(flags.has(id) && !claim.is_flat(), "there is no such process");
    flags[id] = true;
  }
  return flags;
}

Table<ProcessId, Pieces> pieces_of(const Claim& claim) {
  Table<ProcessId, Pieces> pieces;
  for (const ProcessId id : claim.processes()) pieces.emplace_back(claim.map[id], claim.process(Side::target, id));
  return pieces;
}

Expr as_formula(const StateSet& states) {
  std::vector<Expr> sets = states.formulas();
  for (Expr& each : sets) each = holds(each);
  return disjunction(sets);
}

/// The process is in the scope at one of the locations that `allows`.
template <class Allows>
Expr somewhere(const Claim& claim, ProcessId process, const ReachableInvariant* invariant, const Allows& allows) {
  std::vector<Expr> places;
  for (const LocationId l : claim.process(Side::source, process).locations.ids()) {
    if (allows(claim.source->location(process, l))) places.push_back(as_formula(scope_at(process, l, invariant)));
  }
  return disjunction(places);
}

}  // namespace

const std::vector<Expr>& StateSet::formulas() const {
  static const std::vector<Expr> all{truth(true)};
  return formulas_ == nullptr ? all : *formulas_;
}

Problem::Problem(const Claim& checked, const Budget& allowed, const std::vector<ProcessId>& in_focus)
    : claim(validated(checked)),
      budget(allowed),
      concerned(flags_of(in_focus, claim)),
      watched(in_focus.begin(), in_focus.begin() + std::min(std::ssize(in_focus), most_watched)),
      pieces(pieces_of(claim)),
      moves{JointMoves(*claim.source), JointMoves(*claim.target)},
      meetings(claim, moves, pieces, concerned) {}

Expr Problem::others_start(Side side, ProcessId process) const {
  if (!concerned[process] || claim.semantics(side) != Semantics::strict) return truth(true);
  std::vector<Expr> all;
  for (const ProcessId id : claim.processes()) {
    std::vector<Expr> starts;
    for (const Location& location : claim.process(side, id).locations)
      starts.push_back(holds(start_condition(location, Semantics::strict)));
    if (id != process) all.push_back(disjunction(starts));
  }
  return conjunction(all);
}

StateSet scope_at(ProcessId process, LocationId location, const ReachableInvariant* invariant) {
  if (invariant == nullptr || !(*invariant)[process].assumed[location]) return {};
  return StateSet((*invariant)[process].states[location]);
}

Expr Problem::before(const Meeting& meeting, const LocationVector& vector, const ReachableInvariant* invariant) const {
  std::vector<Expr> parts;
  std::vector<ProcessId> others = watched;
  bool has_priority = false;
  for (const auto& [process, action] : meeting.events) {
    parts.push_back(as_formula(scope_at(process, vector[process], invariant)));
    has_priority |= claim.source->location(process, vector[process]).committed;
    std::erase(others, process);
  }
  for (const ProcessId id : others)
    parts.push_back(somewhere(claim, id, invariant, [&](const Location& l) { return has_priority || !l.committed; }));
  return conjunction(parts);
}

Expr Problem::before_delay(ProcessId process, const ReachableInvariant& invariant) const {
  std::vector<Expr> parts;
  for (const ProcessId id : watched) {
    if (id != process)
      parts.push_back(somewhere(claim, id, &invariant, [](const Location& l) { return !l.urgent.is_true(); }));
  }
  return conjunction(parts);
}

z3::expr is_in(const StateSet& states, const SymbolicValuation& valuation) {
  return valuation.satisfies_any(states.formulas());
}

}  // namespace tacert
