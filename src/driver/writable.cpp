#include "driver/writable.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/analysis.hpp"

namespace tacert {

Converted writable_as(ModelFormat format, Converted converted, Checker& checker, const Warn& note) {
  const auto split = [&](auto needs_it, Converted (*make_plain)(const Automaton&, unsigned), const char* remark) {
    const Automaton& automaton = converted.automaton;
    const auto& locations = automaton.locations;
    const auto first = std::find_if(locations.begin(), locations.end(), needs_it);
    if (first == locations.end()) return;
    const auto count = static_cast<std::size_t>(std::count_if(first, locations.end(), needs_it));
    note(fmt::format("{}: note: {} {}", automaton.file, counted(count, "location has", "locations have"), remark));
    try {
      Converted plain = make_plain(automaton, checker.unrolling_for(automaton));
      converted.map = composed(converted.map, plain.map);
      converted.automaton = std::move(plain.automaton);
    } catch (const ExprError& error) {
      throw InputError(automaton.file, automaton.position(first->origin), error.what());
    }
  };
  if (format == ModelFormat::tchecker) {
    split([](const Location& l) { return !is_conjunctive(l.invariant); }, with_plain_invariants,
          "an invariant with a premise; each gets copies NAME_case1, NAME_case2 and so on for the cases");
  }
  split([](const Location& l) { return l.urgent->op != Op::truth; }, with_plain_urgency,
        "urgency under a condition; each gets an urgent copy NAME_now");
  return converted;
}

}  // namespace tacert
