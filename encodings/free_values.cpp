#include "encodings/free_values.hpp"

#include <unordered_set>

#include "model/budget.hpp"

namespace tacert {
namespace {

/// Up to this size, the solver does better with a case for each cell.
constexpr Integer most_constants = 16;

z3::sort sort_of(z3::context& context, Variable array) {
  return array.is_clock() ? context.real_sort() : context.int_sort();
}

std::string name_of(Variable array, const std::string& index) {
  return "$" + array->name + (array->size == 1 && index == "0" ? "" : "@" + index);
}

std::optional<FreeValue> as_free_value(const z3::expr& term, const Variables& variables) {
  const std::string name = term.decl().name().str();
  if (!name.starts_with('$') || name.ends_with('^')) return std::nullopt;
  const std::size_t at = name.find('@');
  const Declaration* declaration = variables.find(name.substr(0, at).substr(1));
  if (declaration == nullptr) throw std::logic_error("a query speaks of " + name + ", which is not declared");
  if (term.num_args() == 1) return FreeValue{declaration, term.arg(0), term};
  return FreeValue{declaration, term.ctx().int_val(at == std::string::npos ? "0" : name.c_str() + at + 1), term};
}

}  // namespace

bool is_function(Variable array) { return array->size > most_constants && array->kind != VariableKind::local; }

z3::expr free_value(Variable array, const z3::expr& index) {
  z3::context& context = index.ctx();
  const z3::sort sort = sort_of(context, array);
  if (is_function(array)) return context.function(("$" + array->name).c_str(), context.int_sort(), sort)(index);
  return context.constant(name_of(array, std::to_string(index.get_numeral_int64())).c_str(), sort);
}

z3::expr primed_value(Variable array, const z3::expr& index, std::size_t number) {
  const std::string place =
      index.is_numeral() ? Z3_get_numeral_string(index.ctx(), index) : "_" + std::to_string(number);
  return index.ctx().constant((name_of(array, place) + "^").c_str(), sort_of(index.ctx(), array));
}

z3::expr foreign_value(z3::context& context, Cell cell, const char* stage) {
  const std::string name = name_of(cell.variable, std::to_string(cell.index)) + "^" + stage + "^";
  return context.constant(name.c_str(), sort_of(context, cell.variable));
}

z3::expr new_constant(const z3::sort& sort) { return {sort.ctx(), Z3_mk_fresh_const(sort.ctx(), "any", sort)}; }

std::vector<FreeValue> free_values_in(const z3::expr& formula, const Variables& variables) {
  z3::context& context = formula.ctx();
  std::vector<FreeValue> found;
  // Plain pointers, as every query is walked and `formula` keeps its subterms alive.
  std::unordered_set<Z3_ast> seen;
  std::vector<Z3_ast> pending{formula};
  while (!pending.empty()) {
    Z3_ast term = pending.back();
    pending.pop_back();
    if (!seen.insert(term).second) continue;
    Budget::poll();
    Z3_app application = Z3_to_app(context, term);
    const unsigned operands = Z3_get_app_num_args(context, application);
    for (unsigned index = operands; index-- > 0;) pending.push_back(Z3_get_app_arg(context, application, index));
    if (operands > 1 || Z3_get_decl_kind(context, Z3_get_app_decl(context, application)) != Z3_OP_UNINTERPRETED)
      continue;
    if (const auto free = as_free_value({context, term}, variables)) found.push_back(*free);
  }
  return found;
}

}  // namespace tacert
