#include "paper/countermodel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace tacert {
namespace {

class Structure {
 public:
  explicit Structure(const z3::model& model) : model_(model) {}

  /// Empty if the model has no use for the sort.
  std::vector<z3::expr> elements(const char* name) const {
    z3::context& context = model_.ctx();
    std::vector<z3::expr> all;
    for (unsigned index = 0; index < Z3_model_get_num_sorts(context, model_); ++index) {
      const z3::sort each(context, Z3_model_get_sort(context, model_, index));
      if (each.name().str() != name) continue;
      for (const z3::expr& element : z3::expr_vector(context, Z3_model_get_sort_universe(context, model_, each)))
        all.push_back(element);
    }
    return all;
  }

  z3::expr value(const char* function, const std::vector<z3::expr>& arguments, const char* sort) const {
    return applied(function, arguments, model_.ctx().uninterpreted_sort(sort));
  }

  bool holds(const char* predicate, const std::vector<z3::expr>& arguments) const {
    return applied(predicate, arguments, model_.ctx().bool_sort()).is_true();
  }

 private:
  z3::expr applied(const char* name, const std::vector<z3::expr>& arguments, const z3::sort& range) const {
    z3::sort_vector domain(model_.ctx());
    for (const z3::expr& argument : arguments) domain.push_back(argument.get_sort());
    const z3::func_decl function = model_.ctx().function(name, domain, range);
    return model_.eval(function(static_cast<unsigned>(arguments.size()), arguments.data()), true);
  }

  const z3::model& model_;
};

std::size_t place_of(const z3::expr& element, const std::vector<z3::expr>& all) {
  const auto found = std::ranges::find_if(all, [&](const z3::expr& each) { return z3::eq(each, element); });
  return static_cast<std::size_t>(found - all.begin());
}

}  // namespace

std::string automaton_in(const z3::model& model) {
  const Structure structure(model);
  const z3::expr start = structure.value("v0", {}, "Valuation");
  const std::vector<z3::expr> locations = structure.elements("Location");
  const std::vector<z3::expr> actions = structure.elements("Action");

  std::string text = "system:countermodel\n";
  for (std::size_t index = 0; index < actions.size(); ++index) text += fmt::format("event:a{}\n", index);
  text += "clock:1:x\nprocess:P\n";
  for (std::size_t index = 0; index < locations.size(); ++index) {
    std::vector<const char*> attributes;
    if (structure.holds("L0", {locations[index]})) attributes.push_back("initial:");
    if (structure.holds("Lu", {locations[index]})) attributes.push_back("urgent:");
    if (!structure.holds("I", {locations[index], start})) attributes.push_back("invariant:x>1");
    text += fmt::format("location:P:l{}{{{}}}\n", index, fmt::join(attributes, " : "));
  }
  for (const z3::expr& edge : structure.elements("Edge")) {
    if (!structure.holds("guard", {edge, start})) continue;
    text += fmt::format("edge:P:l{}:l{}:a{}{{}}\n", place_of(structure.value("source", {edge}, "Location"), locations),
                        place_of(structure.value("target", {edge}, "Location"), locations),
                        place_of(structure.value("action", {edge}, "Action"), actions));
  }
  return text;
}

}  // namespace tacert
