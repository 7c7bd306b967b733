#include "obligations/theorems.hpp"

#include <algorithm>

namespace tacert {

bool has_loop(const Network& network) {
  return std::any_of(network.processes.begin(), network.processes.end(), [](const Process& process) {
    return std::any_of(process.edges.begin(), process.edges.end(),
                       [](const Edge& edge) { return edge.update->has_loop; });
  });
}

Theorem theorem_of(Conversion conversion) {
  switch (conversion) {
    case Conversion::inv:
    case Conversion::inv_original:  // Theorem 5.5:  TS′(TA) ≅ᵣ TS(INV(TA))
      return {Semantics::permissive, Semantics::baseline, Scope::reachable, false};
    case Conversion::urg:
    case Conversion::urg_original:  // Theorem 5.6:  TS(TA) ≅ TS′(URG(TA))
      return {Semantics::baseline, Semantics::permissive, Scope::all, false};
    case Conversion::pur: break;
  }
  // The note's last:  TS(TA) ≅ᵣ TS(PUR(TA)), and every reachable state meets its invariant.
  return {Semantics::baseline, Semantics::baseline, Scope::reachable, true};
}

Theorem theorem_apart(Conversion conversion) {
  Theorem theorem = theorem_of(conversion);
  theorem.scope = Scope::reachable;
  return theorem;
}

bool is_theorem_of(Conversion conversion, const Claim& claim) {
  Theorem stated = claim.theorem;
  stated.no_new_aborts = false;
  return stated == theorem_of(conversion) || (!claim.is_flat() && stated == theorem_apart(conversion));
}

std::vector<Obligation> obligations_of(const Claim& claim) {
  std::vector<Obligation> list;
  if (!claim.observed.is_empty()) list.push_back(Obligation::observations_agree);
  if (claim.needs_relation()) {
    list.insert(list.begin(), {Obligation::starts_related, Obligation::delays_matched, Obligation::actions_matched});
    if (claim.theorem.no_new_aborts) list.push_back(Obligation::no_new_aborts);
    return list;
  }
  if (has_loop(*claim.source) || has_loop(*claim.target)) list.push_back(Obligation::loop_bound);
  if (claim.preconditions) list.push_back(Obligation::reset_pred);
  list.push_back(Obligation::map_total);
  list.push_back(Obligation::injective);
  if (claim.theorem.scope == Scope::all) list.push_back(Obligation::surjective);
  list.push_back(Obligation::initial_states);
  list.push_back(Obligation::delay_preservation);
  list.push_back(Obligation::action_preservation);
  if (claim.theorem.invariants_hold) list.push_back(Obligation::invariants_hold);
  if (claim.theorem.no_new_aborts) list.push_back(Obligation::no_new_aborts);
  return list;
}

bool is_about_reachable(Obligation obligation, const Theorem& theorem) {
  const bool ranges_over_scope = obligation == Obligation::map_total || obligation == Obligation::delay_preservation ||
                                 obligation == Obligation::action_preservation;
  return obligation == Obligation::no_new_aborts || (ranges_over_scope && theorem.scope == Scope::reachable);
}

}  // namespace tacert
