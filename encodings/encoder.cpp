#include "encodings/encoder.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"

namespace tacert {

Encoder::Encoder(const SymbolicValuation& now, const Variables& variables, Unrolling unrolling)
    : variables_(variables), unrolling_(unrolling), now_(now), delay_(now.context().real_const("delay")) {}

const SymbolicValuation& Encoder::later(const Stopwatches& stopwatches) {
  if (const auto known = later_.find(stopwatches); known != later_.end()) return known->second;
  return later_.emplace(stopwatches, delayed(now_, delay_, stopwatches)).first->second;
}

const Effect& Encoder::effect(Update update, const Interference& others) {
  std::pair key(update, others);
  if (const auto known = effects_.find(key); known != effects_.end()) return known->second;
  if (others == Interference()) return effects_.emplace(key, effect_of(update, now_, unrolling_)).first->second;

  std::vector<z3::expr> conditions;
  const auto overwrite = [&](SymbolicValuation& valuation, const std::vector<Cell>& cells, const char* stage) {
    for (const Cell cell : cells) {
      const z3::expr value = foreign_value(context(), cell, stage);
      conditions.push_back(in_range(cell.variable, value));
      valuation.set(cell, value);
    }
  };
  SymbolicValuation start = now_;
  overwrite(start, others.before, "before");
  Effect own = effect_of(update, start, unrolling_);
  overwrite(own.after, others.after, "after");
  conditions.push_back(own.succeeds);
  return effects_.emplace(key, Effect{own.after, all_of(context(), conditions), own.unfinished, unrolling_})
      .first->second;
}

z3::expr Encoder::in_domain(const z3::expr& formula) const {
  std::vector<z3::expr> parts{relate(delay_, Relation::greater_equal, 0)};
  for (const FreeValue& each : free_values_in(formula, variables_))
    parts.push_back(in_range(each.declaration->variable, each.value));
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
