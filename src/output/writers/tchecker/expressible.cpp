#include "writers/tchecker/expressible.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "model/analysis.hpp"

namespace tacert {
namespace {

[[noreturn]] void refuse(const NetworkView& network, Position position, const std::string& what, ProcessId process) {
  const std::string rest =
      network.is_flat()
          ? ""
          : fmt::format(" of process '{}'; a file named .xml may hold it, and --flat writes the product instead",
                        network.name_of(process));
  throw InputError(network.header.file, position, "TChecker cannot express " + what + rest);
}

/// As the user knows it.
std::string describe(const Header& header, ActionId action) {
  const auto end = header.channel_ends.find(header.actions[action]);
  return end == header.channel_ends.end() ? fmt::format("event '{}'", header.actions[action])
                                          : fmt::format("channel '{}'", end->second.channel);
}

/// A channel has no line of its own, so an edge of its sender stands for it.
Position position_of(const NetworkView& network, const Sync& sync) {
  if (const Position own = network.header.position(sync.origin); own.line != 0) return own;
  for (const Sync::Participant& each : sync.participants) {
    for (const Edge& edge : network[each.process].edges) {
      if (edge.action == each.action) return network.header.position(edge.origin);
    }
  }
  return {1, 1};
}

void check_locations(const NetworkView& network, ProcessId process) {
  for (const Location& location : network[process].locations) {
    const bool is_plain = location.urgent->op == Op::truth;
    if (is_plain && is_conjunctive(location.invariant)) continue;
    refuse(network, network.header.position(location.origin),
           fmt::format("{} in location '{}'",
                       is_plain ? "the disjunction in the invariant" : "urgency under a condition", location.name),
           process);
  }
}

void check_syncs(const NetworkView& network) {
  std::set<std::vector<std::tuple<ProcessId, ActionId, bool>>> seen;
  for (const Sync& sync : network.syncs) {
    std::vector<std::tuple<ProcessId, ActionId, bool>> unordered;
    for (const Sync::Participant& each : sync.participants)
      unordered.emplace_back(each.process, each.action, each.weak);
    std::sort(unordered.begin(), unordered.end());
    if (seen.insert(std::move(unordered)).second && !sync.urgent) continue;
    const Sync::Participant& first = sync.participants.front();
    refuse(
        network, position_of(network, sync),
        (sync.urgent ? "the urgency of the " : "a second sync of the same participants, in whatever order, on the ") +
            describe(network.header, first.action),
        first.process);
  }
}

bool has_clock_difference(Expr formula) {
  const std::vector<Expr> constraints = clock_constraints(formula);
  return std::any_of(constraints.begin(), constraints.end(), [](Expr each) { return each[0]->op == Op::subtract; });
}

bool has_statement(Update update, bool (*wanted)(Update)) {
  bool found = false;
  for_each_statement(update, [&](Update each) { found = found || wanted(each); });
  return found;
}

bool may_subtract_from_clock(Update statement) {
  return statement->value->reads_clocks && as_clock_sum(statement->value).offset->range.min < 0;
}

bool computes_clock_in_loop(Update statement) {
  return statement->kind == Statement::loop &&
         has_statement(statement, [](Update each) { return each->target->reads_clocks && !each->value.as_number(); });
}

}  // namespace

std::set<std::pair<ProcessId, ActionId>> weak_actions(const NetworkView& network) {
  std::set<std::pair<ProcessId, ActionId>> weak;
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      if (each.weak) weak.emplace(each.process, each.action);
    }
  }
  return weak;
}

void require_expressible_in_tchecker(const NetworkView& network) {
  check_syncs(network);
  const auto weak = weak_actions(network);
  for (const ProcessId id : network.ids()) {
    check_locations(network, id);
    for (const Edge& edge : network[id].edges) {
      if (edge.guard.is_true() || !weak.contains({id, edge.action})) continue;
      refuse(network, network.header.position(edge.origin),
             fmt::format("a guard on a weakly synchronised edge, here on the {} from location '{}'",
                         describe(network.header, edge.action), network[id].locations[edge.source].name),
             id);
    }
  }
}

void warn_of_unsupported_clocks(const NetworkView& network, const Warn& warn) {
  std::optional<OriginId> difference;
  std::optional<OriginId> subtraction;
  std::optional<OriginId> in_loop;
  std::unordered_set<Expr, Hash> formulas;
  std::unordered_set<Update, Hash> updates;
  const auto look_at = [&](Expr formula, Update update, OriginId origin) {
    if (!difference && formulas.insert(formula).second && has_clock_difference(formula)) difference = origin;
    if (!updates.insert(update).second) return;
    if (!subtraction && has_statement(update, may_subtract_from_clock)) subtraction = origin;
    if (!in_loop && has_statement(update, computes_clock_in_loop)) in_loop = origin;
  };
  for (const Process& process : network.processes) {
    for (const Location& location : process.locations) look_at(location.invariant, {}, location.origin);
    for (const Edge& edge : process.edges) look_at(edge.guard, edge.update, edge.origin);
  }
  const auto tell = [&](std::optional<OriginId> origin, const char* text) {
    if (origin) warn(located(network.header.file, network.header.position(*origin), text));
  };
  tell(difference,
       "warning: the written model compares two clocks here. TChecker's format allows a clock difference, but "
       "'tck-reach' refuses it as a diagonal constraint");
  tell(subtraction,
       "warning: a clock is set to a clock plus a term that may be negative. TChecker's format allows that, but "
       "'tck-reach' aborts on a negative one");
  tell(in_loop,
       "warning: a loop sets a clock to something other than a number. TChecker's format allows that, but 'tck-reach' "
       "refuses it");
}

}  // namespace tacert
