#include "writers/shallow.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/analysis.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

class Flattener {
 public:
  explicit Flattener(Update whole) {
    for (const Variable each : variables_used(whole)) names_.reserve(each->name);
  }

  Update flat(Update update) {
    std::vector<Update> row;
    add(update, truth(true), row);
    return sequence(row);
  }

 private:
  void add(Update update, Expr taken, std::vector<Update>& row) {
    switch (update->kind) {
      case Statement::sequence:
        for (const Update part : update->parts) add(part, taken, row);
        return;
      case Statement::declare: return row.push_back(update);
      case Statement::assign: return row.push_back(branch(taken, update, {}));
      case Statement::loop: return row.push_back(branch(taken, loop(update->value, flat(update->parts[0])), {}));
      case Statement::branch: break;
    }
    // It stays 0 where the test is not reached.
    const Variable way = Variable::local(names_.take("way"));
    row.push_back(declare(way));
    row.push_back(branch(taken, branch(update->value, assign(cell(way), number(1)), assign(cell(way), number(2))), {}));
    add(update->parts[0], comparison(cell(way), Relation::equal, number(1)), row);
    add(update->parts[1], comparison(cell(way), Relation::equal, number(2)), row);
  }

  FreshNames names_;
};

}  // namespace

std::size_t blocks_in(Update update) {
  std::size_t depth = 0;
  for (const Update part : update->parts) depth = std::max(depth, blocks_in(part));
  return depth + (update->kind == Statement::branch || update->kind == Statement::loop ? 1 : 0);
}

Update shallow(Update update, std::size_t deepest) {
  return update->depth <= deepest || blocks_in(update) <= deepest ? update : Flattener(update).flat(update);
}

void refuse_deep_loops(const std::string& file, Position position) {
  throw InputError(file, position,
                   fmt::format("written out, the loops here are over the nesting depth limit of {}", limits::nesting));
}

}  // namespace tacert
