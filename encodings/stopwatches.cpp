#include "encodings/stopwatches.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"

namespace tacert {

SymbolicValuation delayed(const SymbolicValuation& now, const z3::expr& delay, const Stopwatches& stopwatches) {
  SymbolicValuation later = now.delayed(delay);
  for (const Cell clock : stopwatches.foreign) {
    const z3::expr is_stopped = relate(foreign_value(now.context(), clock, "rate"), Relation::equal, 0);
    later.set(clock, chosen(is_stopped, now[clock], later[clock]));
  }
  for (const auto& [clock, value] : stopwatches.rates) {
    const z3::expr is_stopped = now.satisfies(comparison(value, Relation::equal, number(0)));
    const z3::expr index = now.encode(clock[0]).value;
    const Variable array = clock.variable();
    later.write(array, index, chosen(is_stopped, now.read(array, index), later.read(array, index)));
  }
  return later;
}

}  // namespace tacert
