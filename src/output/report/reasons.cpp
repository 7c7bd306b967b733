#include "report/reasons.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/aborts.hpp"
#include "report/near_misses.hpp"
#include "report/phrases.hpp"
#include "report/written.hpp"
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

class Reasons {
 public:
  Reasons(const Claim& claim, const SideNames& names, const Focus& focus)
      : claim_(claim), names_(names), focus_(focus) {}

  std::vector<std::string> of_step(const Counterexample& found, const Mismatch& mismatch) const {
    std::vector<std::string> lines;
    for (const ProcessEdge id : mismatch.step.edges) {
      if (std::count(focus_.involved.begin(), focus_.involved.end(), id.process) == 0) continue;
      lines.push_back(taking(mismatch.side, id));
    }
    if (mismatch.side == Side::source && !mismatch.expected)
      lines.push_back("the map is undefined on the state reached: " + why_unmapped(mismatch.step.reached));
    const NearMisses misses = near_misses(claim_, found);
    for (const Obstacle& obstacle : misses.shown) lines.push_back(reason(other(mismatch.side), obstacle, mismatch));
    if (misses.others > 0) {
      lines.push_back(
          fmt::format("in {}, {} no nearer", name(other(mismatch.side)),
                      counted(misses.others, "more edge with this action comes", "more edges with this action come")));
    }
    if (found.witness.zero_delay_only)
      lines.emplace_back("only the delay of length 0 differs here: neither side can let time pass");
    return lines;
  }

  std::vector<std::string> of_state(const Counterexample& found) const {
    const Witness& witness = found.witness;
    if (found.abort) return {reason_of_abort(claim_, Side::target, name(Side::target), *found.abort)};
    if (witness.edge) return {at(witness.side, edge(witness.side, *witness.edge).origin, "this is the edge")};
    const Network& network = claim_.network(witness.side);
    const ProcessId process = focus_.involved.at(0);
    const LocationId l = witness.state.locations[process];
    const Location& declared = network.location(process, l);
    std::string invariant = written_invariant(claim_, witness.side, process, l);
    if (invariant.empty() && !declared.invariant.is_true()) invariant = to_text(declared.invariant);
    std::vector<std::string> lines{
        at(witness.side, declared.origin,
           fmt::format("{} declares {}{}", name(witness.side), location_text(network, process, l),
                       invariant.empty() ? "" : ", with the invariant " + invariant))};
    if (witness.side == Side::source && found.related.empty()) lines.push_back(why_unmapped(witness.state));
    return lines;
  }

  std::string taking(Side side, ProcessEdge id) const {
    return at(side, edge(side, id).origin, name(side) + " takes this edge" + labels(side, id));
  }

  std::string reason(Side side, const Obstacle& obstacle, const Mismatch& mismatch) const {
    const Network& network = claim_.network(side);
    const std::string place = location_text(network, obstacle.process, obstacle.location);
    const OriginId declared = network.location(obstacle.process, obstacle.location).origin;
    const std::optional<ProcessEdge> own = edge_at_fault(obstacle);
    const OriginId taken = own ? edge(side, *own).origin : declared;
    const std::string shown = own ? labels(side, *own) : "";
    const std::string reached = obstacle.reached ? state_text(*obstacle.reached, network, focus_) : "";
    const std::string label = label_text(mismatch.step.label, claim_);
    std::string invariant = written_invariant(claim_, side, obstacle.process, obstacle.location);
    if (invariant.empty()) invariant = to_text(obstacle.formula);
    const auto say = [&](OriginId origin, const std::string& text) {
      return at(side, origin, fmt::format("in {}, {}", name(side), text));
    };
    if (const std::optional<Cause>& cause = obstacle.cause) {
      const bool is_invariant = obstacle.kind != Kind::guard && obstacle.kind != Kind::update;
      const Abort::Part part = obstacle.kind == Kind::guard ? Abort::Part::guard : Abort::Part::update;
      const OriginId origin = is_invariant ? declared : taken;
      return reason_of_abort(
          claim_, side, name(side),
          {is_invariant ? Abort::Part::invariant : part, true, obstacle.process, origin, own, *cause});
    }
    switch (obstacle.kind) {
      case Kind::no_edge: return say(taken, fmt::format("{} has no edge for `{}`", place, label));
      case Kind::guard: return say(taken, false_guard(side, obstacle));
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
        return say(taken,
                   fmt::format("`{}` is urgent and enabled, so it allows no delay", urgent_label(side, obstacle)));
      case Kind::elsewhere: break;
    }
    const std::string wanted =
        mismatch.expected ? ", not to " + state_text(*mismatch.expected, *claim_.target, focus_) : " instead";
    return say(taken, fmt::format("this {}{} leads to {}{}", own ? "edge" : "delay", shown, reached, wanted));
  }

 private:
  const std::string& name(Side side) const { return names_.at(static_cast<std::size_t>(side)); }
  const Edge& edge(Side side, ProcessEdge id) const { return claim_.network(side).edge(id); }

  std::string at(Side side, OriginId origin, const std::string& text) const {
    const std::string place = place_text(origin, claim_.network(side));
    return place.empty() ? text : place + ": " + text;
  }

  std::string labels(Side side, ProcessEdge id) const {
    const std::string guard = written_guard(claim_, side, id);
    const std::string update = written_update(claim_, side, id);
    if (update.empty()) return guard.empty() ? "" : fmt::format(" (if {})", guard);
    return fmt::format(" ({}do {})", guard.empty() ? "" : "if " + guard + "; ", update);
  }

  std::string why_unmapped(const State& unmapped) const {
    const Replayer sides(claim_);
    ProcessId process;
    while (unmapped.locations.has(ProcessId(process.index + 1)) &&
           !is_at_fault(sides, Side::source, unmapped, process, false)) {
      ++process.index;
    }
    const LocationId l = unmapped.locations[process];
    const std::string from = location_text(*claim_.source, process, l);
    const MapCase* found = sides.case_of(unmapped, process);
    if (found == nullptr) return fmt::format("no line of the map for {} holds there; add one with --map", from);
    if (found->missing.empty()) return fmt::format("the map sends {} to ? there; name a location with --map", from);
    return fmt::format(
        "{} has no location '{}'; if it has another name there, give the line '{} -> NAME{}' in a file with --map{}",
        name(Side::target), found->missing, from, claim_.map[process][l].size() > 1 ? " when CONDITION" : "",
        claim_.names.guessing ? "" : ", or try --guess-names");
  }

  /// The conjunct may come of the index of a channel, so the guard as written need not be false.
  std::string false_guard(Side side, const Obstacle& obstacle) const {
    const std::string conjunct = to_text(obstacle.formula);
    const std::string written = written_guard(claim_, side, obstacle.edges.at(0));
    if (written.empty() || written == conjunct) return fmt::format("the guard {} is false", conjunct);
    return fmt::format("this edge{} is not enabled{}", labels(side, obstacle.edges[0]),
                       is_recognisable(conjunct, written) ? ": " + conjunct + " is false" : "");
  }

  std::string urgent_label(Side side, const Obstacle& obstacle) const {
    Events action;
    for (const ProcessEdge id : obstacle.edges) action.emplace_back(id.process, edge(side, id).action);
    return label_text(action, claim_);
  }

  const Claim& claim_;
  const SideNames& names_;
  const Focus& focus_;
};

}  // namespace

std::vector<std::string> reasons_for(const Claim& claim, const Counterexample& found, const SideNames& names,
                                     const Focus& focus) {
  const Reasons reasons(claim, names, focus);
  return found.mismatch ? reasons.of_step(found, *found.mismatch) : reasons.of_state(found);
}

std::string taking_of(const Claim& claim, Side side, ProcessEdge edge) {
  return Reasons(claim, usual_names(), {}).taking(side, edge);
}

std::string reason_against(const Claim& claim, Side side, const Obstacle& obstacle, const Step& step,
                           const Focus& focus) {
  return Reasons(claim, usual_names(), focus).reason(side, obstacle, {other(side), step});
}

}  // namespace tacert
