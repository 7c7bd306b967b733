#include "search/zone_space.hpp"

#include <algorithm>
#include <map>

#include "interpreter/evaluator.hpp"
#include "terms/liveness.hpp"

namespace tacert {
namespace {

using Cells = std::unordered_set<Expr, Hash>;

/// The cell expressions that formulas and updates read and assign.
struct Accesses {
  Cells read;
  Cells assigned;

  void add(Expr expr) {
    if (!seen_.insert(expr).second) return;
    if (expr->op == Op::cell) read.insert(expr);
    for (const Expr operand : expr->operands) add(operand);
  }

  void add(Update update) {
    if (!updates_.insert(update).second) return;
    add(update->value);
    for (const Update part : update->parts) add(part);
    if (update->kind != Statement::assign) return;
    assigned.insert(update->target);
    add(update->target[0]);
  }

  void add(const Process& automaton) {
    for (const Expr test : tests_of(automaton)) add(test);
    for (const Edge& edge : automaton.edges) add(edge.update);
  }

  void add(const Question& question) {
    add(question.process(Side::source));
    add(question.process(Side::target));
    for (const std::vector<MapCase>& cases : question.map[lone]) {
      for (const MapCase& each : cases) add(each.when);
    }
  }

 private:
  Cells seen_;
  std::unordered_set<Update, Hash> updates_;
};

/// Whether two edges with one action end in the same state can depend on a clock that just one of them sets.
Cells set_by_rival_edges(const Question& question, const std::vector<LocationId>& suspects) {
  const Outgoing source_edges(question.process(Side::source));
  const Outgoing target_edges(question.process(Side::target));
  Accesses rivals;
  for (const LocationId suspect : suspects) {
    std::map<ActionId, Update> first;
    const auto take_in = [&](const Edge& edge) {
      const Update other = first.try_emplace(edge.action, edge.update).first->second;
      if (other == edge.update) return;
      rivals.add(other);
      rivals.add(edge.update);
    };
    for (const EdgeId id : source_edges[suspect]) take_in(question.process(Side::source).edges[id]);
    for (const MapCase& each : question.map[lone][suspect]) {
      if (!each.image) continue;
      for (const EdgeId id : target_edges[*each.image]) take_in(question.process(Side::target).edges[id]);
    }
  }
  return std::move(rivals.assigned);
}

std::vector<std::size_t> slots_of(Expr clock, const Variables& variables) {
  const Interval range = clock[0]->range.intersection({0, clock.variable()->size - 1});
  std::vector<std::size_t> slots;
  for (Integer index = range.min; index <= range.max; ++index)
    slots.push_back(variables.slot({clock.variable(), index}));
  return slots;
}

std::vector<bool> clocks_among(const Cells& cells, const Variables& variables) {
  std::vector<bool> among(variables.clocks().size());
  for (const Expr each : cells) {
    if (!each->reads_clocks) continue;
    for (const std::size_t slot : slots_of(each, variables)) among[slot] = true;
  }
  return among;
}

Variables variables_in(const Accesses& accesses, const Variables& declared) {
  VariableSet used;
  for (const Cells* cells : {&accesses.read, &accesses.assigned}) {
    for (const Expr each : *cells) used.insert(each.variable());
  }
  Variables variables;
  for (const Declaration& each : declared.declarations()) {
    if (used.contains(each.variable)) variables.declare(each);
  }
  return variables;
}

/// The parts of a zone on which a formula is true, is false, and has no value.
struct Parts {
  std::vector<Zone> yes;
  std::vector<Zone> no;
  std::vector<Zone> neither;
};

void append(std::vector<Zone>& zones, std::vector<Zone> more) { std::ranges::move(more, std::back_inserter(zones)); }

Parts whole(Zone zone, std::optional<bool> value) {
  Parts parts;
  std::vector<Zone>& decided = value == true ? parts.yes : parts.no;
  (value ? decided : parts.neither).push_back(std::move(zone));
  return parts;
}

Parts split_by_constraint(const ZoneSpace& space, const Valuation& data, Zone zone, Expr constraint, bool all) {
  if (constraint->relation == Relation::not_equal) {
    Parts parts = split_by_constraint(space, data, std::move(zone), negation(constraint), true);
    std::swap(parts.yes, parts.no);
    return parts;
  }
  const auto row_of = [&](Expr clock) {
    const auto slot = slot_of(space.variables(), data, clock);
    return slot ? space.row_of(*slot) : std::nullopt;
  };
  const bool difference = constraint[0]->op == Op::subtract;
  const auto row = row_of(difference ? constraint[0][0] : constraint[0]);
  const auto column = difference ? row_of(constraint[0][1]) : std::optional<std::size_t>(0);
  const auto value = evaluate(space.variables(), data, constraint[1]);
  if (!row || !column || !value) return whole(std::move(zone), std::nullopt);
  Parts parts;
  for (const Difference side : differences(*row, *column, constraint->relation, as_bound(*value))) {
    if (all && !zone.satisfies(side)) {
      if (Zone outside = zone; outside.constrain(side.complement())) parts.no.push_back(std::move(outside));
    }
    if (!zone.constrain(side)) return parts;
  }
  parts.yes.push_back(std::move(zone));
  return parts;
}

/// Without `all`, only `yes` is wanted, which saves copying zones.
Parts split_by(const ZoneSpace& space, const Valuation& data, Zone zone, Expr formula, bool all) {
  if (!formula->reads_clocks) return whole(std::move(zone), decide(space.variables(), data, formula));
  if (formula->op == Op::comparison) return split_by_constraint(space, data, std::move(zone), formula, all);
  if (formula->op == Op::conjunction) {
    Parts parts = whole(std::move(zone), true);
    for (const Expr operand : formula->operands) {
      for (Zone& each : std::exchange(parts.yes, {})) {
        Parts more = split_by(space, data, std::move(each), operand, all);
        append(parts.yes, std::move(more.yes));
        append(parts.no, std::move(more.no));
        append(parts.neither, std::move(more.neither));
      }
    }
    return parts;
  }
  Parts parts = split_by(space, data, std::move(zone), formula[0], true);
  if (formula->op == Op::negation) {
    std::swap(parts.yes, parts.no);
  } else {
    append(parts.no, std::exchange(parts.neither, {}));
  }
  return parts;
}

}  // namespace

Variables mentioned_variables(const Question& question) {
  Accesses accesses;
  accesses.add(question);
  return variables_in(accesses, question.source->variables);
}

Variables mentioned_variables(const Question& question, Side side) {
  Accesses accesses;
  accesses.add(question.process(side));
  for (const BySide<Cell>& each : question.observed.integers) accesses.add(cell(each[side]));
  return variables_in(accesses, question.network(side).variables);
}

ZoneSpace::ZoneSpace(const Question& question, const std::vector<LocationId>& suspects) {
  Accesses accesses;
  accesses.add(question.process(Side::source));
  const Cells set_by_source = accesses.assigned;
  accesses.add(question);
  variables_ = variables_in(accesses, question.source->variables);
  accesses.read.merge(set_by_rival_edges(question, suspects));
  const std::vector<bool> is_read = clocks_among(accesses.read, variables_);
  const std::vector<bool> is_set = clocks_among(set_by_source, variables_);

  row_of_slot_.resize(is_read.size());
  std::optional<std::size_t> shared_row;
  for (std::size_t slot = 0; slot < is_read.size(); ++slot) {
    if (!is_read[slot]) continue;
    const std::size_t row = is_set[slot] ? rows() + 1 : shared_row.value_or(rows() + 1);
    if (!is_set[slot]) shared_row = row;
    clocks_of_row_.resize(std::max(rows(), row));
    clocks_of_row_[row - 1].push_back(variables_.clocks()[slot]);
    row_of_slot_[slot] = row;
  }
}

std::vector<std::size_t> ZoneSpace::rows_of(Expr clock) const {
  std::vector<std::size_t> found;
  for (const std::size_t slot : slots_of(clock, variables_)) {
    const auto row = row_of(slot);
    if (row && (found.empty() || found.back() != *row)) found.push_back(*row);
  }
  return found;
}

std::vector<Zone> ZoneSpace::restricted(const Zone& zone, Expr formula, bool holding, const Valuation& data) const {
  Parts parts = split_by(*this, data, zone, formula, !holding);
  if (holding) return std::move(parts.yes);
  append(parts.no, std::move(parts.neither));
  return std::move(parts.no);
}

bool ZoneSpace::apply(Update update, Zone& zone, Valuation& data) const {
  return execute(variables_, data, update, [&](const ClockAssignment& each) {
    const std::size_t from = each.from ? row_of(*each.from).value_or(0) : 0;
    const Integer offset = as_bound(each.offset);
    const auto row = row_of(each.clock);
    return row ? zone.assign(*row, from, offset) : zone.constrain({0, from, Bound::at_most(offset)});
  });
}

Expr ZoneSpace::formula_of(const Zone& zone, const Valuation& data) const {
  std::vector<Expr> parts;
  for (std::size_t slot = 0; slot < data.integers.size(); ++slot) {
    parts.push_back(comparison(cell(variables_.integers()[slot]), Relation::equal, number(data.integers[slot])));
  }
  for (const std::vector<Cell>& equal : clocks_of_row_) {
    for (std::size_t index = 1; index < equal.size(); ++index) {
      parts.push_back(comparison(cell(equal[index]), Relation::equal, cell(equal[0])));
    }
  }
  const auto clock = [&](std::size_t row) { return row == 0 ? number(0) : cell(clocks_of_row_[row - 1][0]); };
  for (const Difference each : zone.constraints()) parts.push_back(each.formula(clock(each.row), clock(each.column)));
  return conjunction(parts);
}

}  // namespace tacert
