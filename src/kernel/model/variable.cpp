#include "model/variable.hpp"

#include <fmt/core.h>

#include "model/limits.hpp"

namespace tacert {
namespace {

Integer checked_size(Integer size) {
  if (size < 1) throw ExprError("an array needs at least one cell");
  if (size > limits::array_cells) {
    throw ExprError(fmt::format("an array of {} cells is over the array size limit of {}", size, limits::array_cells));
  }
  return size;
}

}  // namespace

Variable Variable::clock(std::string name, Integer size) {
  return Variable({std::move(name), VariableKind::clock, checked_size(size), 0, 0});
}

Variable Variable::integer(std::string name, Integer min, Integer max, Integer size) {
  return Variable({std::move(name), VariableKind::integer, checked_size(size), min, max});
}

Variable Variable::local(std::string name, Integer size, Interval range) {
  range = range.intersection(machine_range);
  range = range.is_empty() ? Interval{0, 0} : range.hull({0, 0});
  return Variable({std::move(name), VariableKind::local, checked_size(size), range.min, range.max});
}

std::string Cell::name() const {
  return variable->size == 1 ? variable->name : fmt::format("{}[{}]", variable->name, index);
}

bool Cell::operator<(const Cell& other) const {
  if (variable == other.variable) return index < other.index;
  return *variable.operator->() < *other.variable.operator->();
}

void Variables::declare(const Declaration& declaration) {
  const Variable variable = declaration.variable;
  if (clocks_.size() + integers_.size() + static_cast<std::size_t>(variable->size) > limits::model_cells) {
    throw ExprError(fmt::format("the model is over the limit of {} clocks and integers", limits::model_cells));
  }
  std::vector<Cell>& cells = variable.is_clock() ? clocks_ : integers_;
  by_name_.emplace(variable->name, declarations_.size());
  first_slot_.emplace(variable, cells.size());
  declarations_.push_back(declaration);
  for (Integer index = 0; index < variable->size; ++index) cells.push_back({variable, index});
  initial_integers_.resize(integers_.size(), declaration.initial);
}

const Declaration* Variables::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : &declarations_[found->second];
}

std::size_t Variables::slot(Cell cell) const {
  return first_slot_.at(cell.variable) + static_cast<std::size_t>(cell.index);
}

}  // namespace tacert
