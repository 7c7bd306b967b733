#include "search/zone_space.hpp"

#include <algorithm>
#include <map>

#include "model/analysis.hpp"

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
    for (const Location& location : automaton.locations) {
      add(location.invariant);
      add(location.urgent);
      for (const Evaluated& each : location.evaluated) add(each.formula);
    }
    for (const Edge& edge : automaton.edges) {
      add(edge.guard);
      add(edge.update);
    }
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

/// Whether two edges with one action end alike can depend on a clock that just one of them sets.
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

  std::optional<std::size_t> shared_row;
  for (std::size_t slot = 0; slot < is_read.size(); ++slot) {
    if (!is_read[slot]) {
      row_of_slot_.emplace_back();
      continue;
    }
    const std::size_t row = is_set[slot] ? rows() + 1 : shared_row.value_or(rows() + 1);
    if (!is_set[slot]) shared_row = row;
    clocks_of_row_.resize(std::max(rows(), row));
    clocks_of_row_[row - 1].push_back(variables_.clocks()[slot]);
    row_of_slot_.emplace_back(row);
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

}  // namespace tacert
