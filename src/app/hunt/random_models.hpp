#pragma once

#include <functional>
#include <random>

#include "terms/automata.hpp"

namespace tacert {

/// Gives the same numbers for a seed on every platform, which the standard's distributions do not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::size_t below(std::size_t count) { return engine_() % count; }
  Integer between(Integer min, Integer max) {
    return min + static_cast<Integer>(below(static_cast<std::size_t>(max - min + 1)));
  }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <class List>
  auto& pick(List& list) {
    return *std::next(list.begin(), static_cast<std::ptrdiff_t>(below(list.size())));
  }

 private:
  std::mt19937_64 engine_;
};

/// `x ~ c` with c from 0 to 3, or now and then `x - y ~ c` if `differences` allows.
Expr random_constraint(Random& random, const Variables& variables, bool differences);

/// A small automaton in the corrigendum's sense, rich in the corners: initial invariants that are false, strict bounds,
/// the constant 0, urgency and several initial locations.
Automaton random_automaton(Random& random, bool differences = false);

/// Simplifies an automaton of `random_automaton`'s kind for as long as it `still_fails`. Of the result, no
/// location, edge, clock, action, conjunct, reset or mark can be dropped, and no constant lowered by 1.
Automaton shrink(Automaton automaton, const std::function<bool(const Automaton&)>& still_fails);

}  // namespace tacert
