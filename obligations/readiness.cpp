// Two things in a network depend on the guards alone, whatever the updates then do: whether a weak participant may
// stay out of a sync, and whether an urgent sync stops time.

#include <algorithm>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct SameReadiness {
  static constexpr std::string_view statement = "the process is ready for the sync exactly where its image is";
  StateSet scope;
  Expr piece;
  std::vector<Expr> source_guards;
  std::vector<Expr> target_guards;

  bool operator==(const SameReadiness&) const = default;
  std::size_t hash() const { return hash_of(scope, piece, source_guards, target_guards); }

  /// ν in the scope and the piece  ∧  a guard holds on just one side
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    return all_of(encoder.context(), {is_in(scope, now), now.satisfies(piece),
                                      differ(now.satisfies_any(source_guards), now.satisfies_any(target_guards))});
  }
};

class Readiness {
 public:
  Readiness(const Problem& problem, const ReachableInvariant* invariant, Queries& queries)
      : problem_(problem), invariant_(invariant), goals_(queries, problem.budget) {}

  void require_same(Events::value_type event) { require(event, {true, true}); }

  /// A sync that the other side lacks must never be ready, and it suffices that one strong participant is not.
  void require_never(Side side, const Sync& sync) {
    const Events strong = sync.strong_ones();
    if (!strong.empty()) return require(strong[0], {side == Side::source, side == Side::target});
    const Sync::Participant& first = sync.participants.at(0);
    goals_.add({{}, truth(true), {truth(true)}, {}}, {Side::source, first.process, {}, std::nullopt, first.action});
  }

 private:
  /// The edges of a side that does not count are taken to be missing.
  void require(Events::value_type event, BySide<bool> counts) {
    if (!done_.emplace(event, counts.source, counts.target).second) return;
    const ActionId action = event.second;
    problem_.for_each_piece(event.first, [&](ProcessId process, LocationId l, Expr piece, LocationId image) {
      const auto guards = [&](Side side, LocationId from) {
        std::vector<Expr> found;
        for (const EdgeId id : problem_.moves[side].edges_from(process, from, action)) {
          if (counts[side]) found.push_back(problem_.moves[side].edge({process, id}).guard);
        }
        return found;
      };
      const SameReadiness goal{scope_at(process, l, invariant_), piece, guards(Side::source, l),
                               guards(Side::target, image)};
      if (goal.source_guards != goal.target_guards) goals_.add(goal, {Side::source, process, l, std::nullopt, action});
    });
  }

  const Problem& problem_;
  const ReachableInvariant* invariant_;
  Distinct<SameReadiness> goals_;
  std::set<std::tuple<Events::value_type, bool, bool>> done_;
};

}  // namespace

void add_attendance(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  Readiness readiness(problem, invariant, queries);
  for (const SyncGroup& group : problem.groups.all()) {
    if (group.is_asked_whole) continue;
    for (const auto& event : group.events) {
      if (problem.groups.is_weak(event.first, event.second)) readiness.require_same(event);
    }
    if (group.is_on_both_sides) continue;
    for (const Side side : both_sides) {
      for (const Sync* sync : group.syncs[side]) readiness.require_never(side, *sync);
    }
  }
}

void add_urgent_syncs(const Problem& problem, const ReachableInvariant* invariant, Queries& queries) {
  BySide<std::set<Events>> urgent;
  for (const Side side : both_sides) {
    for (const Sync& sync : problem.question.network(side).syncs) {
      if (sync.urgent) urgent[side].insert(sync.strong_ones());
    }
  }
  const auto has_no_edge = [&](Events::value_type event) {
    return !problem.groups.has_edge(event.first, event.second);
  };
  Readiness readiness(problem, invariant, queries);
  for (const Side side : both_sides) {
    for (const Sync& sync : problem.question.network(side).syncs) {
      if (!sync.urgent) continue;
      const Events strong = sync.strong_ones();
      if (std::ranges::any_of(strong, has_no_edge)) continue;
      if (!urgent[other(side)].contains(strong)) {
        readiness.require_never(side, sync);
        continue;
      }
      for (const auto& event : strong) readiness.require_same(event);
    }
  }
}

}  // namespace tacert
