#include "report/carried_over.hpp"

#include <fmt/format.h>

#include "interpreter/evaluator.hpp"
#include "model/aborts.hpp"

namespace tacert {
namespace {

/// Whether it has the states that `strict` gives it, and some at all.
bool starts_as_strict(const Network& network, Semantics semantics) {
  const Valuation start = Valuation::initial(network.variables);
  const auto can_start = [&](const Location& l) {
    return l.initial && satisfies(network.variables, start, l.invariant);
  };
  return std::ranges::all_of(network.processes, [&](const Process& each) {
    const auto starts = std::ranges::count_if(each.locations, can_start);
    return starts > 0 &&
           (semantics == Semantics::strict || starts == std::ranges::count_if(each.locations, &Location::initial));
  });
}

std::vector<std::string> open_conditions(const Claim& claim) {
  std::vector<std::string> open;
  bool has_unobserved = false;
  for (const Side side : both_sides) {
    const Network& network = as_stated(claim).network(side);
    if (claim.semantics(side) == Semantics::permissive) {
      open.push_back(fmt::format("the {} behaves as it does under strict", name_of(side)));
    } else if (!starts_as_strict(network, claim.semantics(side))) {
      open.push_back(fmt::format("the {} starts under strict as it does here", name_of(side)));
    }
    if (MayAbort()(network) && !(claim.criterion.no_new_aborts && side == claim.criterion.aborting()))
      open.push_back(fmt::format("the {} aborts only where the {} does", name_of(side), name_of(other(side))));
    for (const ProcessId id : network.processes.ids()) {
      for (const Location& each : network.processes[id].locations)
        has_unobserved |= claim.hiding && claim.hiding->is_unobserved(id, each);
    }
  }
  if (has_unobserved) open.emplace_back("no state in a hidden committed location decides the query");
  return open;
}

}  // namespace

std::string what_carries_over(const Claim& claim) {
  std::string text =
      "Each symbolic query that reads only what is observed, or `deadlock`, has the same answer on both.";
  if (claim.criterion.simulation) {
    text =
        "Of the queries that read only what is observed, an `A[]` that holds of the target holds of the source, and an "
        "`E<>` that holds of the source holds of the target. Other queries, and those with `deadlock`, need not carry "
        "over.";
  } else if (claim.hiding) {
    text =
        "Each `A[]` or `E<>` query that reads only what is observed has the same answer on both. Other queries, and "
        "those with `deadlock`, need not.";
  }
  text +=
      " Clocks are not observed, and the constants, parameters, types and functions that a query names are not "
      "compared.";
  const std::vector<std::string> open = open_conditions(claim);
  return open.empty() ? text
                      : fmt::format("{} To carry a query over you also need what is not proved: that {}.", text,
                                    fmt::join(open, "; that "));
}

}  // namespace tacert
