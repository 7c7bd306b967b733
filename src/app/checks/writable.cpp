#include "checks/writable.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/analysis.hpp"

namespace tacert {
namespace {

/// What a format cannot state in one location.
struct Split {
  bool (*is_needed)(const Location&);
  Converted (*make_plain)(const Automaton&, unsigned);
  bool uppaal_too;
  const char* remark;

  bool is_needed_in(const Process& automaton) const { return std::ranges::any_of(automaton.locations, is_needed); }
};

/// What both formats need comes first, so that the copies have the same names whether or not XML was a step between.
constexpr std::array<Split, 2> splits{{
    {[](const Location& l) { return l.urgent->op != Op::truth; }, with_plain_urgency, true,
     "urgency under a condition; each gets an urgent copy NAME_now"},
    {[](const Location& l) { return !is_conjunctive(l.invariant); }, with_plain_invariants, false,
     "an invariant with a premise; each gets copies NAME_case1, NAME_case2 and so on for the cases"},
}};

void lead_on(Converted& converted, Converted plain) {
  converted.map = composed(converted.map, plain.map);
  converted.automaton = std::move(plain.automaton);
}

}  // namespace

Converted writable_as(ModelFormat format, Converted converted, Checker& checker, const Warn& note) {
  for (const Split& split : splits) {
    const Automaton& automaton = converted.automaton;
    const auto& locations = automaton.locations;
    const auto first = std::ranges::find_if(locations, split.is_needed);
    if (first == locations.end() || (format == ModelFormat::uppaal && !split.uppaal_too)) continue;
    const auto count = static_cast<std::size_t>(std::count_if(first, locations.end(), split.is_needed));
    note(
        fmt::format("{}: note: {} {}", automaton.file, counted(count, "location has", "locations have"), split.remark));
    try {
      lead_on(converted, split.make_plain(automaton, checker.unrolling_for(as_network(automaton))));
    } catch (const ExprError& error) {
      throw InputError(automaton.file, automaton.position(first->origin), error.what());
    }
  }
  return converted;
}

bool needs_copies(const Process& automaton) {
  return std::ranges::any_of(splits, [&](const Split& each) { return each.is_needed_in(automaton); });
}

bool follow_copies(Converted& converted, const Process& written) {
  bool followed = false;
  for (const Split& split : splits) {
    if (!split.is_needed_in(converted.automaton) || split.is_needed_in(written)) continue;
    try {
      Converted plain = split.make_plain(converted.automaton, 0);
      const auto& all = plain.automaton.locations;
      const auto names = locations_by_name(written);
      const auto is_there = [&](const Location& copy) { return names.contains(copy.name); };
      if (std::none_of(all.begin() + std::ssize(converted.automaton.locations), all.end(), is_there)) continue;
      lead_on(converted, std::move(plain));
      followed = true;
    } catch (const ExprError&) {
      continue;  // we could not have written it
    }
  }
  return followed;
}

}  // namespace tacert
