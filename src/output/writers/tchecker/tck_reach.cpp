#include "writers/tchecker/tck_reach.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "terms/uses.hpp"
#include "writers/tchecker/definedness_conditions.hpp"

namespace tacert {
namespace {

/// The number of the conjunct after the first clock test.
std::size_t after_clock_test(Expr formula) {
  const std::vector<Expr> parts = conjuncts(formula);
  const auto test = std::ranges::find_if(parts, [](Expr part) { return part->reads_clocks; });
  return static_cast<std::size_t>(test - parts.begin()) + 1;
}

bool reads_from(Expr formula, const Footprint& cells) {
  if (cells.cells().empty()) return false;
  Footprint read;
  read.add_read(formula);
  return read.intersects(cells);
}

bool has_clock_difference(Expr formula) {
  return std::ranges::any_of(clock_constraints(formula), [](Expr each) { return each[0]->op == Op::subtract; });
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

RangeChecks::RangeChecks(const NetworkView& network) : header_(network.header) {
  gather_roles(network);
  std::unordered_set<Update, Hash> seen;
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      if (!edge.guard->reads_clocks && !roles_.at({id, edge.action}).partner_tests_clocks) continue;
      if (const Location& end = network[id].locations[edge.target]; end.invariant->partial) entered_.insert(&end);
      if (seen.insert(edge.update).second) written_.merge(variables_written(edge.update));
    }
  }
}

void RangeChecks::gather_roles(const NetworkView& network) {
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      Role& role = roles_[{each.process, each.action}];
      role.syncs.push_back(&sync);
      role.is_weak |= each.weak;
    }
  }
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      Role& role = roles_[{id, edge.action}];
      if (!role.syncs.empty()) role.updates.insert(edge.update);
      role.tests_clocks |= edge.guard->reads_clocks;
    }
  }
  const auto tests_clocks = [&](const Sync::Participant& each) {
    return roles_.at({each.process, each.action}).tests_clocks;
  };
  for (const Sync& sync : network.syncs) {
    const auto testers = std::ranges::count_if(sync.participants, tests_clocks);
    for (const Sync::Participant& each : sync.participants)
      roles_.at({each.process, each.action}).partner_tests_clocks |= testers > (tests_clocks(each) ? 1 : 0);
  }
}

const Footprint& RangeChecks::written_before(Event event) {
  Role& role = roles_.at(event);
  if (role.written_earlier) return *role.written_earlier;
  Footprint& written = role.written_earlier.emplace();
  // A weak edge has no guard whose value could be out of date.
  if (role.is_weak) return written;
  std::unordered_set<Update, Hash> updates;
  for (const Sync* sync : role.syncs) {
    for (auto each = sync->participants.begin(); each->process != event.first; ++each) {
      const auto& theirs = roles_.at({each->process, each->action}).updates;
      updates.insert(theirs.begin(), theirs.end());
    }
  }
  for (const Update each : updates) written.add_written(each);
  return written;
}

RangeChecks::Amended RangeChecks::amended(Event event, Expr conjunctive, Update update) {
  const bool by_partner = roles_.at(event).partner_tests_clocks;
  if (!by_partner && !conjunctive->reads_clocks) return {conjunctive, std::nullopt};
  const std::optional<Expr> safe = with_definedness_tests(conjunctive, by_partner ? 0 : after_clock_test(conjunctive));
  if (!safe) return {conjunctive, Hindrance::size};

  // All guards of a sync are read before its first update runs.
  const Footprint& stale = written_before(event);
  std::vector<Expr> known = conjuncts(*safe);
  std::erase_if(known, [&](Expr part) { return reads_from(part, stale); });
  const std::optional<Expr> condition = success_condition(update, known);
  if (!condition) return {*safe, Hindrance::size};
  if (condition->is_true()) return {*safe, std::nullopt};
  if (roles_.at(event).is_weak) return {*safe, Hindrance::weak_edge};
  if (reads_from(*condition, stale)) return {*safe, Hindrance::earlier_write};
  try {
    return {conjunction({*safe, *condition}), std::nullopt};
  } catch (const ExprError&) {
    return {*safe, Hindrance::size};
  }
}

Expr RangeChecks::noted(const Amended& result, OriginId origin) {
  const Position position = header_.position(origin);
  if (result.second) left_out_[*result.second].emplace(position.line, position.column);
  return result.first;
}

Expr RangeChecks::guard(ProcessId process, const Edge& edge, Expr conjunctive) {
  const Event event{process, edge.action};
  const auto [entry, is_new] = guards_.try_emplace({event, {conjunctive, edge.update}});
  if (is_new) entry->second = amended(event, conjunctive, edge.update);
  return noted(entry->second, edge.origin);
}

Expr RangeChecks::invariant(const Location& location) {
  const Expr own = location.invariant;
  if (!own->partial) return own;
  VariableSet read = variables_read(own);
  std::erase_if(read, [](Variable each) { return each.is_clock(); });
  const bool is_early = entered_.contains(&location) || overlap(read, written_);
  const auto [entry, is_new] = invariants_.try_emplace({own, is_early});
  if (is_new) {
    const std::optional<Expr> safe = with_definedness_tests(own, is_early ? 0 : after_clock_test(own));
    entry->second = safe ? Amended(*safe, std::nullopt) : Amended(own, Hindrance::size);
  }
  return noted(entry->second, location.origin);
}

void RangeChecks::report(const Warn& warn) const {
  constexpr std::array reasons{"a weakly synchronised edge can have no guard; the product, as by --flat, has it",
                               "an earlier participant of the sync writes what it would read; the product, as by "
                               "--flat, has it",
                               "it would be too large, or a loop has no evident bound"};
  for (const auto& [hindrance, places] : left_out_) {
    const std::string more =
        places.size() == 1 ? "" : fmt::format(" and in {}", counted(places.size() - 1, "more place", "more places"));
    warn(located(header_.file, {places.begin()->first, places.begin()->second},
                 fmt::format("warning: 'tck-reach' may abort here{} on a value out of range, even in a step that a "
                             "clock guard forbids. No range condition is written, since {}",
                             more, reasons.at(static_cast<std::size_t>(hindrance)))));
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
