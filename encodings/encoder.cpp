#include "encodings/encoder.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/logic.hpp"

namespace tacert {

Encoder::Encoder(z3::context& context, const Variables& variables, unsigned unrolling)
    : variables_(variables),
      unrolling_(unrolling),
      now_(context),
      delay_(context.real_const("delay")),
      later_(context) {
  for (const Cell clock : variables.clocks()) later_.set(clock, now_[clock] + delay_);
}

const Effect& Encoder::effect(Update update) {
  if (const auto known = effects_.find(update); known != effects_.end()) return known->second;
  return effects_.emplace(update, effect_of(update, now_, unrolling_)).first->second;
}

z3::expr Encoder::domain() const {
  std::vector<z3::expr> bounds{relate(delay_, Relation::greater_equal, 0)};
  for (const Cell clock : variables_.clocks()) bounds.push_back(relate(now_[clock], Relation::greater_equal, 0));
  for (const Cell cell : variables_.integers()) {
    bounds.push_back(between(cell.variable->min, now_[cell], cell.variable->max));
  }
  return all_of(context(), bounds);
}

z3::expr Encoder::is_initial(const Variables& variables) const {
  std::vector<z3::expr> equations;
  for (const Cell clock : variables.clocks()) equations.push_back(relate(now_[clock], Relation::equal, 0));
  for (const Cell cell : variables.integers()) {
    equations.push_back(relate(now_[cell], Relation::equal, variables.initial_integers()[variables.slot(cell)]));
  }
  return all_of(context(), equations);
}

}  // namespace tacert
