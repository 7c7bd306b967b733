#include "product/vector_moves.hpp"

#include <algorithm>

#include "terms/definedness.hpp"

namespace tacert {

VectorMoves::VectorMoves(const Network& network)
    : JointMoves(network), network_(network), led_(network.processes.size()) {
  for (const Sync& sync : network.syncs) {
    first_.emplace(sync.participants.at(0).process, sync.participants[0].action);
    bool has_leader = false;
    for (const Sync::Participant& each : sync.participants) {
      std::vector<const Sync*>& led = led_[each.process][each.action];
      if (!each.weak && !std::exchange(has_leader, true)) led.push_back(&sync);
    }
    if (!has_leader) all_weak_.push_back(&sync);
    has_urgent_sync_ |= sync.urgent;
  }
  for (const ProcessId process : network.processes.ids()) {
    Table<LocationId, Offer>& own = offers_.emplace_back();
    for (const LocationId id : network.processes[process].locations.ids())
      has_committed_ |= own.emplace_back(offer_of(process, id)).is_committed;
  }
}

VectorMoves::Offer VectorMoves::offer_of(ProcessId process, LocationId location) const {
  Offer offer{network_.location(process, location).committed};
  for (const EdgeId id : edges_from(process, location)) {
    const auto led = led_[process].find(edge({process, id}).action);
    if (led == led_[process].end()) {
      offer.alone.push_back(id);
    } else if (!led->second.empty() && (offer.led.empty() || offer.led.back() != &led->second)) {
      offer.led.push_back(&led->second);
    }
  }
  return offer;
}

void VectorMoves::for_each(const LocationVector& vector, const Visit& visit) const {
  bool committed = false;
  if (has_committed_) {
    for (const ProcessId process : vector.ids()) committed |= is_committed(vector, process);
  }
  const Visit offer = [&](const JointMove& move) {
    const auto leaves_committed = [&](ProcessEdge taken) { return is_committed(vector, taken.process); };
    if (!committed || std::ranges::any_of(move.taken, leaves_committed)) visit(move);
  };
  JointMove alone;
  for (const ProcessId process : vector.ids()) {
    for (const EdgeId id : offers_[process][vector[process]].alone) {
      alone.taken = {{process, id}};
      offer(alone);
    }
  }
  for (const Sync* sync : possible_syncs(vector)) {
    const auto may_leave_committed = [&](const Sync::Participant& each) {
      return is_committed(vector, each.process) && !edges_of(each, vector).empty();
    };
    const auto& all = sync->participants;
    if (committed && std::ranges::none_of(all, may_leave_committed)) continue;
    JointMoves::for_each(*sync, vector, offer);
  }
}

Expr VectorMoves::urgency(const LocationVector& vector) const {
  if (!has_urgent_sync_) return truth(false);
  std::vector<Expr> enabled;
  for (const Sync* sync : possible_syncs(vector)) {
    if (!sync->urgent) continue;
    std::vector<Expr> ready;
    for (const Sync::Participant& each : sync->participants) {
      if (each.weak) continue;
      std::vector<Expr> guards;
      for (const EdgeId id : edges_of(each, vector)) guards.push_back(totalised(edge({each.process, id}).guard));
      ready.push_back(disjunction(guards));
    }
    enabled.push_back(conjunction(ready));
  }
  const bool always = std::ranges::count(enabled, truth(true)) > 0;
  return always ? truth(true) : disjunction(enabled);
}

std::vector<const Sync*> VectorMoves::possible_syncs(const LocationVector& vector) const {
  std::vector<const Sync*> syncs = all_weak_;
  const auto can_join = [&](const Sync::Participant& each) { return each.weak || !edges_of(each, vector).empty(); };
  for (const ProcessId process : vector.ids()) {
    for (const std::vector<const Sync*>* led : offers_[process][vector[process]].led) {
      for (const Sync* sync : *led) {
        if (std::ranges::all_of(sync->participants, can_join)) syncs.push_back(sync);
      }
    }
  }
  std::sort(syncs.begin(), syncs.end());
  return syncs;
}

}  // namespace tacert
