#include "report/written.hpp"

#include <algorithm>

namespace tacert {
namespace {

/// Our conversions keep the origin of what they change.
template <class Item, class Items, class Label>
const Origin& origin_of(const Claim& claim, Side side, const Item& item, const Items& of_source, Label Item::*label) {
  const auto is_original = [&](const Item& each) { return each.origin == item.origin && each.*label == item.*label; };
  const bool is_as_read =
      side == Side::source || !claim.own_target || std::any_of(of_source.begin(), of_source.end(), is_original);
  return claim.network(side).origins[is_as_read && !claim.is_flat() ? item.origin : OriginId()];
}

}  // namespace

std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location) {
  return origin_of(claim, side, claim.network(side).location(process, location),
                   claim.process(Side::source, process).locations, &Location::invariant)
      .condition;
}

std::string written_guard(const Claim& claim, Side side, ProcessEdge edge) {
  const auto& edges = claim.process(Side::source, edge.process).edges;
  return origin_of(claim, side, claim.network(side).edge(edge), edges, &Edge::guard).condition;
}

std::string written_update(const Claim& claim, Side side, ProcessEdge edge) {
  const auto& edges = claim.process(Side::source, edge.process).edges;
  return origin_of(claim, side, claim.network(side).edge(edge), edges, &Edge::update).update;
}

}  // namespace tacert
