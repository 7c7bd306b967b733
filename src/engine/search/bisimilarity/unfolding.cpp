#include "search/bisimilarity/unfolding.hpp"

#include <algorithm>
#include <set>

#include "interpreter/evaluator.hpp"
#include "model/budget.hpp"
#include "model/footprint.hpp"
#include "search/zone_space.hpp"
#include "terms/cases.hpp"
#include "terms/definedness.hpp"
#include "terms/liveness.hpp"

namespace tacert {
namespace {

std::vector<Cell> clocks_read(Expr formula, Update update) {
  Footprint read;
  read.add_read(formula);
  for_each_statement(update, [&](Update each) { read.add_read(each->value); });
  std::vector<Cell> cells;
  std::ranges::copy_if(read.cells(), std::back_inserter(cells), &Variable::is_clock, &Cell::variable);
  return cells;
}

bool surely_sets(Update update, Cell clock) {
  const auto sets = [&](Update each) {
    return each->kind == Statement::assign && each->target.variable() == clock.variable &&
           each->target[0].as_number() == clock.index;
  };
  Budget::poll(update->parts.size() + 1);
  return sets(update) || (update->kind == Statement::sequence && std::ranges::any_of(update->parts, sets));
}

bool is_linear(Expr term) {
  bool linear = true;
  for_each_subexpression(term, [&](Expr each) {
    if (each->op == Op::multiply && !each[0].as_number() && !each[1].as_number()) linear = false;
  });
  return linear;
}

/// For each location, the clocks that may be read from there before they are set, in order.
Table<LocationId, std::vector<Cell>> live_clocks(const Process& automaton) {
  Table<LocationId, std::set<Cell>> live(automaton.locations.size());
  std::vector<std::pair<LocationId, Cell>> pending;
  const auto add = [&](LocationId l, Cell clock) {
    if (live[l].insert(clock).second) pending.emplace_back(l, clock);
  };
  std::unordered_map<std::pair<Expr, Update>, std::vector<Cell>, Hash> known;
  const auto add_read = [&](LocationId l, Expr formula, Update update) {
    const auto [entry, is_new] = known.try_emplace({formula, update});
    if (is_new) entry->second = clocks_read(formula, update);
    for (const Cell clock : entry->second) add(l, clock);
  };
  Table<LocationId, std::vector<const Edge*>> incoming(live.size());
  for (const LocationId l : live.ids()) {
    add_read(l, automaton.locations[l].invariant, {});
    for (const Evaluated& each : automaton.locations[l].evaluated) add_read(l, each.formula, {});
  }
  for (const Edge& edge : automaton.edges) {
    add_read(edge.source, edge.guard, edge.update);
    incoming[edge.target].push_back(&edge);
  }
  while (!pending.empty()) {
    const auto [l, clock] = pending.back();
    pending.pop_back();
    for (const Edge* edge : incoming[l]) {
      if (!surely_sets(edge->update, clock)) add(edge->source, clock);
    }
  }
  Table<LocationId, std::vector<Cell>> lists;
  for (const std::set<Cell>& each : live) lists.emplace_back(each.begin(), each.end());
  return lists;
}

/// The variables that can decide a step, or reach one that is `observed`. An integer that is only written, and never
/// out of its range, is not among them, unless a loop or a product reads it.
VariableSet cone_of_influence(const Process& automaton, VariableSet observed) {
  std::unordered_set<Expr, Hash> deciding = tests_of(automaton);
  std::unordered_set<Update, Hash> updates;
  for (const Edge& edge : automaton.edges) updates.insert(edge.update);
  std::unordered_map<Variable, std::vector<Expr>, Hash> values;
  for (const Update update : updates) {
    for_each_statement(update, [&](Update each) {
      if (each->kind != Statement::assign) return void(deciding.insert(each->value));
      const Variable target = each->target.variable();
      const Expr value = each->value;
      deciding.insert(each->target[0]);
      values[target].push_back(value);
      const bool may_fail = value->partial || !value->range.within({target->min, target->max});
      // The solver has to see for itself that it cannot fail, for all values of what is left out.
      if (target.is_clock() || may_fail || update->has_loop || !is_linear(value)) deciding.insert(value);
    });
  }

  VariableSet cone = std::move(observed);
  for (const Expr each : deciding) cone.merge(variables_read(each));
  for (std::vector pending(cone.begin(), cone.end()); !pending.empty();) {
    const Variable variable = pending.back();
    pending.pop_back();
    for (const Expr value : values[variable]) {
      for (const Variable read : variables_read(value)) {
        if (cone.insert(read).second) pending.push_back(read);
      }
    }
  }
  return cone;
}

}  // namespace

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
  // An update runs only where its guard can hold, as a loop need not end elsewhere.
  if (!require(edge.guard, data, clocks, enabled) || (semantics_ == Semantics::strict && !holds_in(edge.source)) ||
      (edge.update->has_loop && !Zone::anywhere(clocks.size()).constrain(enabled)) ||
      !apply(edge.update, data, clocks, enabled) || (semantics_ != Semantics::permissive && !holds_in(edge.target))) {
    return std::nullopt;
  }
  Arc arc{id, edge.action, std::move(enabled), mode_of(edge.target, data), {}};
  for (const Cell clock : live_[edge.target]) arc.clocks.push_back(clocks.at(variables_.slot(clock)));
  return arc;
}

bool Unfolding::apply(Update update, Valuation& data, ClockValues& clocks, Constraints& constraints) const {
  return execute(variables_, data, update, [&](const ClockAssignment& each) {
    Shift value = each.from ? clocks.at(*each.from) : Shift();
    value.offset += as_bound(each.offset);
    if (value.offset < 0 && value.from != 0) constraints.push_back({0, value.from, Bound::at_most(value.offset)});
    clocks[each.clock] = value;
    return value.from != 0 || value.offset >= 0;
  });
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

const std::vector<AbortingZone>& Unfolding::aborts(ModeId id) {
  Mode& mode = modes_[id.index];
  if (mode.aborts) return *mode.aborts;
  const Valuation data{{}, *mode.integers};
  const ClockValues clocks = clock_values(mode.location);
  const Location& location = automaton_.locations[mode.location];
  std::vector<AbortingZone> found;
  add_aborts(location.invariant, data, clocks, {{}, true}, found);
  for (const Evaluated& each : location.evaluated)
    add_aborts(each.formula, data, clocks, {{}, each.role == Evaluated::Role::guard}, found);
  for (const EdgeId edge : outgoing_[mode.location]) {
    Budget::poll(clocks.size() + data.integers.size());
    add_aborts(automaton_.edges[edge].guard, data, clocks, {{}, true}, found);
    add_aborts(automaton_.edges[edge], data, clocks, found);
  }
  bytes_ += 2 * found.size() * sizeof(AbortingZone);
  return mode.aborts.emplace(std::move(found));
}

void Unfolding::add_aborts(const Edge& edge, Valuation data, ClockValues clocks, std::vector<AbortingZone>& found) {
  Constraints enabled;
  if (!require(edge.guard, data, clocks, enabled) || !Zone::anywhere(clocks.size()).constrain(enabled)) return;
  Constraints not_negative;
  const bool succeeds = apply(edge.update, data, clocks, not_negative);
  for (const Difference each : not_negative) {
    found.push_back({enabled, true});
    found.back().clocks.push_back(each.complement());
    enabled.push_back(each);
  }
  if (!succeeds) return found.push_back({enabled, true});
  const Location& entered = automaton_.locations[edge.target];
  add_aborts(entered.invariant, data, clocks, {enabled, true}, found);
  for (const Evaluated& each : entered.evaluated) {
    if (each.role == Evaluated::Role::invariant) add_aborts(each.formula, data, clocks, {enabled, false}, found);
  }
}

void Unfolding::add_aborts(Expr formula, const Valuation& data, const ClockValues& clocks, const AbortingZone& where,
                           std::vector<AbortingZone>& found) {
  if (!formula->partial) return;
  if (!formula->reads_clocks) {
    if (!decide(variables_, data, formula)) found.push_back(where);
    return;
  }
  const auto [entry, is_new] = without_value_.try_emplace(formula);
  if (is_new) entry->second = cases_of(negation(has_value(formula)));
  for (const Expr each : entry->second) {
    if (AbortingZone part = where; require(each, data, clocks, part.clocks)) found.push_back(std::move(part));
  }
}

}  // namespace tacert
