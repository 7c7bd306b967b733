#include "obligations/problem.hpp"

#include <algorithm>

#include "encodings/steps.hpp"
#include "model/combinations.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

constexpr std::ptrdiff_t most_watched = 4;

const Claim& with_map(const Claim& claim) {
  require_premise(!claim.needs_relation(), "it has no map");
  return with_premises(claim);
}

Table<ProcessId, bool> flags_of(const std::vector<ProcessId>& processes, const Claim& claim) {
  Table<ProcessId, bool> flags(claim.source->processes.size());
  for (const ProcessId id : processes) {
    require_premise(flags.has(id) && !claim.is_flat(), "there is no such process");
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
    : claim(with_map(checked)),
      budget(allowed),
      concerned(flags_of(in_focus, claim)),
      watched(in_focus.begin(), in_focus.begin() + std::min(std::ssize(in_focus), most_watched)),
      pieces(pieces_of(claim)),
      moves{JointMoves(*claim.source), JointMoves(*claim.target)},
      meetings(claim, moves, pieces, concerned) {}

void Problem::for_each_joint_piece(const Meeting& meeting, const ReachableInvariant* invariant,
                                   const VisitJoint& visit) const {
  meetings.for_each_vector(meeting, [&](const LocationVector& vector) {
    std::vector<std::vector<Piece>> lists;
    for (const auto& [process, action] : meeting.events) {
      lists.push_back(pieces[process].of(vector[process]));
      std::erase_if(lists.back(), [](const Piece& each) { return !each.image; });
    }
    const auto [first, action] = meeting.events[0];
    const Site site{Side::source, first, vector[first], std::nullopt, action};
    BySide<LocationVector> from{vector, vector};
    for_each_combination(lists, [&](const std::vector<Piece>& chosen) {
      Expr where = before(meeting, vector, invariant);
      for (std::size_t index = 0; index < chosen.size(); ++index) {
        from.target[meeting.events[index].first] = chosen[index].image.value_or(LocationId());
        where = conjunction({where, chosen[index].where});
      }
      visit(from, where, site);
    });
  });
}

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
