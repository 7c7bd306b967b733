#include "search/bisimilarity/unfolding.hpp"

#include <algorithm>

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"
#include "search/bisimilarity/liveness.hpp"
#include "search/zone_space.hpp"

namespace tacert {

Unfolding::Unfolding(const Question& question, Side side)
    : automaton_(question.process(side)),
      semantics_(question.semantics(side)),
      outgoing_(automaton_),
      live_(live_clocks(automaton_)),
      variables_(mentioned_variables(question, side)),
      largest_(variables_.clocks().size()) {
  VariableSet observed;
  for (const BySide<Cell>& each : question.observed.integers) observed.insert(each[side].variable);
  const VariableSet cone = cone_of_influence(automaton_, std::move(observed));
  for (const Cell cell : variables_.integers()) {
    if (cone.contains(cell.variable)) cone_.push_back(variables_.slot(cell));
  }
  const Valuation start = Valuation::initial(variables_);
  for (const LocationId l : automaton_.locations.ids()) {
    const Location& location = automaton_.locations[l];
    if (location.initial && (semantics_ != Semantics::strict || satisfies(variables_, start, location.invariant)))
      starts_.push_back(mode_of(l, {{}, start.integers}));
  }
}

const std::vector<Arc>& Unfolding::arcs(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.arcs) return *mode.arcs;
  const Valuation data{{}, *mode.integers};
  const ClockValues clocks = clock_values(mode.location);
  std::vector<Arc> found;
  for (const EdgeId edge : outgoing_[mode.location]) {
    Budget::poll(clocks.size() + data.integers.size());
    std::optional<Arc> arc = arc_of(edge, data, clocks);
    if (!arc) continue;
    bytes_ += 2 * sizeof(Arc) + arc->enabled.size() * sizeof(Difference) + arc->clocks.size() * sizeof(Shift);
    found.push_back(std::move(*arc));
  }
  return mode.arcs.emplace(std::move(found));
}

Unfolding::ClockValues Unfolding::clock_values(LocationId location) const {
  ClockValues values;
  for (const Cell clock : live_[location]) values.emplace(variables_.slot(clock), Shift{values.size() + 1, 0});
  return values;
}

ModeId Unfolding::mode_of(LocationId location, const Valuation& data) {
  std::vector<Integer> integers = variables_.initial_integers();
  for (const std::size_t slot : cone_) integers[slot] = data.integers[slot];
  const auto [entry, is_new] = ids_.try_emplace({location, std::move(integers)}, modes_.size());
  if (!is_new) return entry->second;
  const Location& declared = automaton_.locations[location];
  Constraints invariant;
  const bool waits = !satisfies(variables_, data, declared.urgent) &&
                     require(declared.invariant, data, clock_values(location), invariant);
  bytes_ += 3 * sizeof(Mode) + data.integers.size() * sizeof(Integer) + invariant.size() * sizeof(Difference);
  modes_.push_back({location, &entry->first.second, waits ? std::optional(std::move(invariant)) : std::nullopt});
  return entry->second;
}

std::optional<Arc> Unfolding::arc_of(EdgeId id, Valuation data, ClockValues clocks) {
  const Edge& edge = automaton_.edges[id];
  Constraints enabled;
  const auto holds_in = [&](LocationId l) { return require(automaton_.locations[l].invariant, data, clocks, enabled); };
  const auto assign = [&](const ClockAssignment& each) {
    Shift value = each.from ? clocks.at(*each.from) : Shift();
    value.offset += as_bound(each.offset);
    if (value.offset < 0) enabled.push_back({0, value.from, Bound::at_most(value.offset)});
    clocks[each.clock] = value;
    return value.from != 0 || value.offset >= 0;
  };
  // An update runs only where its guard can hold, as a loop need not end elsewhere.
  if (!require(edge.guard, data, clocks, enabled) || (semantics_ == Semantics::strict && !holds_in(edge.source)) ||
      (edge.update->has_loop && !Zone::anywhere(clocks.size()).constrain(enabled)) ||
      !execute(variables_, data, edge.update, assign) ||
      (semantics_ != Semantics::permissive && !holds_in(edge.target))) {
    return std::nullopt;
  }
  Arc arc{id, edge.action, std::move(enabled), mode_of(edge.target, data), {}};
  for (const Cell clock : live_[edge.target]) arc.clocks.push_back(clocks.at(variables_.slot(clock)));
  return arc;
}

bool Unfolding::require(Expr formula, const Valuation& data, const ClockValues& clocks, Constraints& constraints) {
  if (!formula->reads_clocks) return satisfies(variables_, data, formula);
  if (formula->op == Op::comparison) return require_comparison(formula, data, clocks, constraints);
  if (formula->op != Op::negation) {
    return std::ranges::all_of(formula->operands, [&](Expr each) { return require(each, data, clocks, constraints); });
  }
  // A disjunction. As it is convex, at most one operand reads clocks, and that one counts unless another is true.
  std::optional<Expr> timed;
  for (const Expr operand : conjuncts(formula[0])) {
    if (operand->reads_clocks) {
      if (timed || operand->op == Op::holds) throw LimitError("the search needs guards that are conjunctions");
      timed = negation(operand);
    } else if (const std::optional<bool> value = decide(variables_, data, operand); value != true) {
      if (value) return true;
      break;
    }
  }
  return timed && require(*timed, data, clocks, constraints);
}

bool Unfolding::require_comparison(Expr formula, const Valuation& data, const ClockValues& clocks,
                                   Constraints& constraints) {
  if (formula->relation == Relation::not_equal) throw LimitError("the search needs guards that are conjunctions");
  const std::optional<Rational> value = evaluate(variables_, data, formula[1]);
  if (!value) return false;
  const Integer limit = as_bound(*value);
  const std::vector<Expr> cells = formula[0]->op == Op::subtract ? formula[0]->operands : std::vector{formula[0]};
  std::array<Shift, 2> terms{};
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const auto slot = slot_of(variables_, data, cells[index]);
    if (!slot) return false;
    terms.at(index) = clocks.at(*slot);
    largest_[*slot] = std::max(largest_[*slot], std::abs(limit));
  }
  const auto [plus, minus] = terms;
  for (const Difference each :
       differences(plus.from, minus.from, formula->relation, limit - plus.offset + minus.offset)) {
    if (each.row != each.column) constraints.push_back(each);
    if (each.row == each.column && each.bound < Bound::at_most(0)) return false;
  }
  return true;
}

}  // namespace tacert
