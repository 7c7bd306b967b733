#include "writers/shallow.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "terms/names.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

/// Appends the statements of `update` to `row`, each under the condition that it is `taken`.
void add_in_row(Update update, Expr taken, std::vector<Update>& row, FreshNames& names) {
  switch (update->kind) {
    case Statement::sequence:
      for (const Update part : update->parts) add_in_row(part, taken, row, names);
      return;
    case Statement::declare: return row.push_back(update);
    case Statement::assign: return row.push_back(branch(taken, update, {}));
    case Statement::loop: {
      std::vector<Update> body;
      add_in_row(update->parts[0], truth(true), body, names);
      return row.push_back(branch(taken, loop(update->value, sequence(body)), {}));
    }
    case Statement::branch: break;
  }
  // It stays 0 where the test is not reached.
  const Variable way = Variable::local(names.take("way"));
  row.push_back(declare(way));
  row.push_back(branch(taken, branch(update->value, assign(cell(way), number(1)), assign(cell(way), number(2))), {}));
  add_in_row(update->parts[0], comparison(cell(way), Relation::equal, number(1)), row, names);
  add_in_row(update->parts[1], comparison(cell(way), Relation::equal, number(2)), row, names);
}

}  // namespace

std::size_t blocks_in(Update update) {
  std::size_t depth = 0;
  for (const Update part : update->parts) depth = std::max(depth, blocks_in(part));
  return depth + (update->kind == Statement::branch || update->kind == Statement::loop ? 1 : 0);
}

Update shallow(Update update, std::size_t deepest) {
  if (update->depth <= deepest || blocks_in(update) <= deepest) return update;
  FreshNames names;
  for (const Variable each : variables_used(update)) names.reserve(each->name);
  std::vector<Update> row;
  add_in_row(update, truth(true), row, names);
  return sequence(row);
}

void refuse_deep_loops(const std::string& file, Position position) {
  throw InputError(file, position,
                   fmt::format("written out, the loops here are over the nesting depth limit of {}", limits::nesting));
}

}  // namespace tacert
