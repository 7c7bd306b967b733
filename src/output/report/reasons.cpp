#include "report/reasons.hpp"

#include <fmt/format.h>

#include "report/aborts.hpp"
#include "report/phrases.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

using Kind = Obstacle::Kind;

/// A longer conjunct comes of a function that was lowered, and says less than its call.
constexpr std::size_t longest_lowered = 60;

/// Bit operators, calls and tables are lowered to arithmetic and choices that the user has not written.
bool is_recognisable(const std::string& conjunct, const std::string& written) {
  const auto is_new = [&](char sign) {
    return conjunct.find(sign) != std::string::npos && written.find(sign) == std::string::npos;
  };
  return conjunct.size() <= longest_lowered && std::ranges::none_of(std::string_view("*/%?"), is_new) &&
         conjunct.find("if ") == std::string::npos && conjunct.find("...") == std::string::npos;
}

std::string placed(const Network& network, OriginId origin, const std::string& text) {
  const std::string place = place_text(origin, network);
  return place.empty() ? text : place + ": " + text;
}

/// ` (if x<3; do y=0)`
std::string edge_labels(const Claim& claim, Side side, ProcessEdge id) {
  const auto [action, guard, update] = written_edge(claim, side, id);
  if (update.empty()) return guard.empty() ? "" : fmt::format(" (if {})", guard);
  return fmt::format(" ({}do {})", guard.empty() ? "" : "if " + guard + "; ", update);
}

/// The conjunct may come of the index of a channel, so the guard as written need not be false.
std::string false_guard(const Claim& claim, Side side, const Obstacle& obstacle) {
  const std::string conjunct = to_text(obstacle.formula);
  const std::string written = written_edge(claim, side, obstacle.edges.at(0)).guard;
  if (written.empty() || written == conjunct) return fmt::format("the guard {} is false", conjunct);
  return fmt::format("this edge{} is not enabled{}", edge_labels(claim, side, obstacle.edges[0]),
                     is_recognisable(conjunct, written) ? ": " + conjunct + " is false" : "");
}

std::string why_unmapped(const Claim& claim, const State& unmapped, const SideNames& names) {
  const Replayer sides(claim);
  ProcessId process;
  while (process.index + 1 < unmapped.locations.size() && !is_at_fault(sides, Side::source, unmapped, process, false))
    ++process.index;
  const LocationId l = unmapped.locations[process];
  const std::string from = location_text(*claim.source, process, l);
  const MapCase* found = sides.case_of(unmapped, process);
  if (found == nullptr) return fmt::format("no line of the map for {} holds there; add one with --map", from);
  if (found->missing.empty()) return fmt::format("the map sends {} to ? there; name a location with --map", from);
  return fmt::format(
      "{} has no location '{}'; if it has another name there, give the line '{} -> NAME{}' in a file with --map{}",
      names.target, found->missing, from, claim.map[process][l].size() > 1 ? " when CONDITION" : "",
      claim.names.guessing ? "" : ", or try --guess-names");
}

std::vector<std::string> reasons_in_state(const Claim& claim, const Counterexample& found, const SideNames& names,
                                          ProcessId process) {
  const Witness& witness = found.witness;
  const Network& network = claim.network(witness.side);
  const LocationId l = witness.state.locations[process];
  const Location& declared = network.location(process, l);
  std::string invariant = written_invariant(claim, witness.side, process, l);
  if (invariant.empty() && !declared.invariant.is_true()) invariant = to_text(declared.invariant);
  std::vector<std::string> lines{
      placed(network, declared.origin,
             fmt::format("{} declares {}{}", names[witness.side], location_text(network, process, l),
                         invariant.empty() ? "" : ", with the invariant " + invariant))};
  if (witness.side == Side::source && found.related.empty()) lines.push_back(why_unmapped(claim, witness.state, names));
  return lines;
}

}  // namespace

std::vector<std::string> reasons_for(const Claim& claim, const Counterexample& found, const SideNames& names,
                                     const Focus& focus) {
  if (found.abort) return {reason_of_abort(claim, Side::target, names.target, *found.abort)};
  if (!found.mismatch) return reasons_in_state(claim, found, names, focus.involved.at(0));
  const Mismatch& mismatch = *found.mismatch;
  std::vector<std::string> lines;
  for (const ProcessEdge id : mismatch.step.edges) {
    if (focus.involves(id.process)) lines.push_back(taking_of(claim, mismatch.side, id, names));
  }
  if (mismatch.side == Side::source && !mismatch.expected)
    lines.push_back("the map is undefined on the state reached: " + why_unmapped(claim, mismatch.step.reached, names));
  const auto [shown, others] = near_misses(claim, found);
  for (const Obstacle& obstacle : shown) lines.push_back(reason_against(claim, mismatch, obstacle, focus, names));
  if (others > 0) {
    lines.push_back(
        fmt::format("in {}, {} no nearer", names[other(mismatch.side)],
                    counted(others, "more edge with this action comes", "more edges with this action come")));
  }
  if (found.witness.zero_delay_only)
    lines.emplace_back("only the delay of length 0 differs here: neither side can let time pass");
  return lines;
}

std::string taking_of(const Claim& claim, Side side, ProcessEdge edge, const SideNames& names) {
  const Network& network = claim.network(side);
  return placed(network, network.edge(edge).origin, names[side] + " takes this edge" + edge_labels(claim, side, edge));
}

std::string reason_against(const Claim& claim, const Mismatch& mismatch, const Obstacle& obstacle, const Focus& focus,
                           const SideNames& names) {
  const Side side = other(mismatch.side);
  const Network& network = claim.network(side);
  const OriginId declared = network.location(obstacle.process, obstacle.location).origin;
  const std::optional<ProcessEdge> own = edge_at_fault(obstacle);
  const OriginId taken = own ? network.edge(*own).origin : declared;
  if (obstacle.cause) {
    Abort abort{Abort::Part::invariant, true, obstacle.process, declared, own, *obstacle.cause};
    if (obstacle.kind == Kind::guard) abort.part = Abort::Part::guard;
    if (obstacle.kind == Kind::update) abort.part = Abort::Part::update;
    if (abort.part != Abort::Part::invariant) abort.origin = taken;
    return reason_of_abort(claim, side, names[side], abort);
  }
  const std::string place = location_text(network, obstacle.process, obstacle.location);
  const std::string shown = own ? edge_labels(claim, side, *own) : "";
  const std::string reached = obstacle.reached ? state_text(*obstacle.reached, network, focus) : "";
  const std::string label = label_text(mismatch.step.label, claim);
  std::string invariant = written_invariant(claim, side, obstacle.process, obstacle.location);
  if (invariant.empty()) invariant = to_text(obstacle.formula);
  const auto say = [&](OriginId origin, const std::string& text) {
    return placed(network, origin, fmt::format("in {}, {}", names[side], text));
  };
  const auto action_text = [&](const std::vector<ProcessEdge>& edges) {
    Events action;
    for (const ProcessEdge id : edges) action.emplace_back(id.process, network.edge(id).action);
    std::ranges::sort(action);
    return label_text(action, claim);
  };
  switch (obstacle.kind) {
    case Kind::no_edge: return say(taken, fmt::format("{} has no edge for `{}`", place, label));
    case Kind::guard: return say(taken, false_guard(claim, side, obstacle));
    case Kind::update: return say(taken, "the update fails");
    case Kind::invariant_before:
      return say(declared, fmt::format("the invariant {} of {} is false already", invariant, place));
    case Kind::invariant_after:
      return say(declared, fmt::format("the invariant {} would be false in {}", invariant, reached));
    case Kind::urgent: return say(declared, place + " is urgent, so it allows no delay");
    case Kind::no_sync: return say({}, fmt::format("no synchronisation has just the participants of `{}`", label));
    case Kind::must_join: return say(taken, fmt::format("{} can take part by this edge{}, so it must", place, shown));
    case Kind::committed: return say(declared, place + " is committed, so a committed process must move first");
    case Kind::urgent_sync:
      return say(taken, fmt::format("`{}` is urgent and enabled, so it allows no delay", action_text(obstacle.edges)));
    case Kind::priority: {
      const bool by_channel = network.priority(obstacle.blocker).channel > network.priority(obstacle.edges).channel;
      return say(network.edge(obstacle.blocker.at(0)).origin,
                 fmt::format("`{}` is possible too and has a higher priority by its {}, so it blocks `{}`",
                             action_text(obstacle.blocker), by_channel ? "channel" : "processes", label));
    }
    case Kind::rate:  // it has a cause
    case Kind::elsewhere: break;
  }
  const std::string wanted =
      mismatch.expected ? ", not to " + state_text(*mismatch.expected, *claim.target, focus) : " instead";
  if (const auto stopped = stopped_clock(claim, mismatch, obstacle)) {
    return say(declared,
               fmt::format("{} {} {}, so this delay leads to {}{}", place,
                           stopped->side == side ? "stops" : "does not stop", stopped->clock.name(), reached, wanted));
  }
  return say(taken, fmt::format("this {}{} leads to {}{}", own ? "edge" : "delay", shown, reached, wanted));
}

}  // namespace tacert
