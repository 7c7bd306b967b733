#include "conversions/conversions.hpp"

#include <stdexcept>

namespace tacert {

Converted convert(Conversion conversion, const Automaton& source, unsigned unrolling, const Budget& budget) {
  const Budget::InForce in_force(budget);
  switch (conversion) {
    case Conversion::inv: return inv(source, unrolling, budget);
    case Conversion::urg: return urg(source, unrolling, budget);
    case Conversion::pur: return pur(source);
    case Conversion::inv_original: return with_dead_starts(inv(source, unrolling, budget), source);
    case Conversion::urg_original: return with_dead_starts(urg(source, unrolling, budget), source);
  }
  throw std::logic_error("no such conversion");
}

}  // namespace tacert
