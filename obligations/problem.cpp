#include "obligations/problem.hpp"

#include <algorithm>

#include "encodings/steps.hpp"
#include "model/combinations.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

constexpr std::ptrdiff_t most_watched = 4;

Table<ProcessId, bool> flags_of(const std::vector<ProcessId>& processes, const Question& question) {
  Table<ProcessId, bool> flags(question.source->processes.size());
  for (const ProcessId id : processes) {
    require_premise(flags.has(id) && !question.is_flat(), "there is no such process");
    flags[id] = true;
  }
  return flags;
}

Table<ProcessId, Pieces> pieces_of(const Question& question, bool is_relation) {
  Table<ProcessId, Pieces> pieces;
  for (const ProcessId id : question.processes())
    pieces.emplace_back(question.map[id], question.process(Side::target, id), is_relation);
  return pieces;
}

Expr as_formula(const StateSet& states) {
  std::vector<Expr> sets = states.formulas();
  for (Expr& each : sets) each = holds(each);
  return disjunction(sets);
}

/// The process is in the scope at one of the locations that `allows`.
template <class Allows>
Expr somewhere(const Question& question, ProcessId process, const ReachableInvariant* invariant, const Allows& allows) {
  std::vector<Expr> places;
  for (const LocationId l : question.process(Side::source, process).locations.ids()) {
    if (allows(question.source->location(process, l))) places.push_back(as_formula(scope_at(process, l, invariant)));
  }
  return disjunction(places);
}

}  // namespace

const std::vector<Expr>& StateSet::formulas() const {
  static const std::vector<Expr> all{truth(true)};
  return formulas_ == nullptr ? all : *formulas_;
}

Problem::Problem(const Question& checked, const Budget& allowed, const std::vector<ProcessId>& focus,
                 Batcher its_batcher, const Owners* its_owners)
    : question(with_map(checked)),
      budget(allowed),
      batcher(its_batcher),
      owners(its_owners),
      in_focus(flags_of(focus, question)),
      watched(focus.begin(), focus.begin() + std::min(std::ssize(focus), most_watched)),
      pieces(pieces_of(question, owners != nullptr)),
      moves{JointMoves(*question.source), JointMoves(*question.target)},
      groups(question, moves, pieces, in_focus),
      setters({question.source.get(), question.target.get()}) {}

void Problem::for_each_joint_piece(const SyncGroup& group, const ReachableInvariant* invariant,
                                   const VisitJoint& visit) const {
  groups.for_each_vector(group, [&](const LocationVector& vector) {
    std::vector<std::vector<Piece>> lists;
    for (const auto& [process, action] : group.events) {
      lists.push_back(pieces[process].of(vector[process]));
      std::erase_if(lists.back(), [](const Piece& each) { return !each.image; });
    }
    const auto [first, action] = group.events[0];
    const Site site{Side::source, first, vector[first], std::nullopt, action};
    BySide<LocationVector> from{vector, vector};
    for_each_combination(lists, [&](const std::vector<Piece>& chosen) {
      Expr where = before(group, vector, invariant);
      for (std::size_t index = 0; index < chosen.size(); ++index) {
        from.target[group.events[index].first] = chosen[index].image.value_or(LocationId());
        where = conjunction({where, chosen[index].where});
      }
      visit(from, where, site);
    });
  });
}

Expr Problem::others_start(Side side, ProcessId process) const {
  if (!in_focus[process] || question.semantics(side) != Semantics::strict) return truth(true);
  std::vector<Expr> all;
  for (const ProcessId id : question.processes()) {
    std::vector<Expr> starts;
    for (const Location& location : question.process(side, id).locations)
      starts.push_back(holds(start_condition(location, Semantics::strict)));
    if (id != process) all.push_back(disjunction(starts));
  }
  return conjunction(all);
}

StateSet scope_at(ProcessId process, LocationId location, const ReachableInvariant* invariant) {
  if (invariant == nullptr || !(*invariant)[process].assumed[location]) return {};
  return StateSet((*invariant)[process].states[location]);
}

Expr Problem::before(const SyncGroup& group, const LocationVector& vector, const ReachableInvariant* invariant) const {
  std::vector<Expr> parts;
  std::vector<ProcessId> others = watched;
  bool has_priority = false;
  for (const auto& [process, action] : group.events) {
    parts.push_back(as_formula(scope_at(process, vector[process], invariant)));
    has_priority |= question.source->location(process, vector[process]).committed;
    std::erase(others, process);
  }
  for (const ProcessId id : others)
    parts.push_back(
        somewhere(question, id, invariant, [&](const Location& l) { return has_priority || !l.committed; }));
  return conjunction(parts);
}

Expr Problem::before_delay(ProcessId process, const ReachableInvariant& invariant) const {
  std::vector<Expr> parts;
  for (const ProcessId id : watched) {
    if (id != process)
      parts.push_back(somewhere(question, id, &invariant, [](const Location& l) { return !l.urgent.is_true(); }));
  }
  return conjunction(parts);
}

z3::expr is_in(const StateSet& states, const SymbolicValuation& valuation) {
  return valuation.satisfies_any(states.formulas());
}

}  // namespace tacert
