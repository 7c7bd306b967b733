#include "encodings/encoder.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"

namespace tacert {

Encoder::Encoder(const SymbolicValuation& now, const Variables& variables, unsigned unrolling)
    : variables_(variables),
      unrolling_(unrolling),
      now_(now),
      delay_(now.context().real_const("delay")),
      later_(now.delayed(delay_)) {}

const Effect& Encoder::effect(Update update) {
  if (const auto known = effects_.find(update); known != effects_.end()) return known->second;
  return effects_.emplace(update, effect_of(update, now_, unrolling_)).first->second;
}

z3::expr Encoder::in_domain(const z3::expr& formula) const {
  std::vector<z3::expr> parts{relate(delay_, Relation::greater_equal, 0)};
  for (const FreeValue& each : free_values_in(formula, variables_)) {
    const Variable variable = each.declaration->variable;
    parts.push_back(variable.is_clock() ? relate(each.value, Relation::greater_equal, 0)
                                        : between(variable->min, each.value, variable->max));
  }
  parts.push_back(formula);
  return all_of(context(), parts);
}

z3::expr Encoder::at_start(const Variables& variables, const z3::expr& formula) {
  std::vector<z3::expr> parts;
  for (const FreeValue& each : free_values_in(formula, variables)) {
    parts.push_back(relate(each.value, Relation::equal, each.declaration->initial));
  }
  parts.push_back(formula);
  return all_of(formula.ctx(), parts);
}

}  // namespace tacert
