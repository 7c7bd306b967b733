#include "writers/tchecker/range_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "writers/tchecker/definedness_conditions.hpp"

namespace tacert {
namespace {

/// The number of the conjunct after the first clock test.
std::size_t after_clock_test(Expr formula) {
  const std::vector<Expr> parts = conjuncts(formula);
  const auto test = std::find_if(parts.begin(), parts.end(), [](Expr part) { return part->reads_clocks; });
  return static_cast<std::size_t>(test - parts.begin()) + 1;
}

bool reads_from(Expr formula, const Footprint& cells) {
  if (cells.cells().empty()) return false;
  Footprint read;
  read.add_read(formula);
  return read.intersects(cells);
}

}  // namespace

RangeChecks::RangeChecks(const NetworkView& network) : header_(network.header) {
  gather_roles(network);
  std::unordered_set<Update, Hash> seen;
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      const Role* role = role_of({id, edge.action});
      if (!edge.guard->reads_clocks && (role == nullptr || !role->partner_tests_clocks)) continue;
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
      Role* role = role_of({id, edge.action});
      if (role == nullptr) continue;
      role->updates.insert(edge.update);
      role->tests_clocks |= edge.guard->reads_clocks;
    }
  }
  const auto tests_clocks = [&](const Sync::Participant& each) {
    return roles_.at({each.process, each.action}).tests_clocks;
  };
  for (const Sync& sync : network.syncs) {
    const auto testers = std::count_if(sync.participants.begin(), sync.participants.end(), tests_clocks);
    for (const Sync::Participant& each : sync.participants)
      roles_.at({each.process, each.action}).partner_tests_clocks |= testers > (tests_clocks(each) ? 1 : 0);
  }
}

RangeChecks::Role* RangeChecks::role_of(Event event) {
  const auto found = roles_.find(event);
  return found == roles_.end() ? nullptr : &found->second;
}

const Footprint& RangeChecks::written_before(Event event) {
  static const Footprint nothing_written;
  Role* role = role_of(event);
  // A weak edge has no guard whose value could be out of date.
  if (role == nullptr || role->is_weak) return nothing_written;
  if (role->written_earlier) return *role->written_earlier;
  std::unordered_set<Update, Hash> updates;
  for (const Sync* sync : role->syncs) {
    for (auto each = sync->participants.begin(); each->process != event.first; ++each) {
      const auto& theirs = roles_.at({each->process, each->action}).updates;
      updates.insert(theirs.begin(), theirs.end());
    }
  }
  Footprint& written = role->written_earlier.emplace();
  for (const Update each : updates) written.add_written(each);
  return written;
}

RangeChecks::Amended RangeChecks::amended(Event event, Expr conjunctive, Update update) {
  const Role* role = role_of(event);
  const bool by_partner = role != nullptr && role->partner_tests_clocks;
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
  if (role != nullptr && role->is_weak) return {*safe, Hindrance::weak_edge};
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

}  // namespace tacert
