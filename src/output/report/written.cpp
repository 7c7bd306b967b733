#include "report/written.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tacert {
namespace {

/// Our conversions keep the origin of what they change.
template <class Item, class Items, class Label>
OriginId origin_of(const Claim& claim, Side side, const Item& item, const Items& of_source, Label Item::*label) {
  const auto is_original = [&](const Item& each) { return each.origin == item.origin && each.*label == item.*label; };
  const bool is_as_read =
      side == Side::source || !claim.own_target || std::any_of(of_source.begin(), of_source.end(), is_original);
  return is_as_read ? item.origin : OriginId();
}

std::vector<std::string> labels_in(const Header& model, OriginId origin, std::string Origin::*label) {
  std::vector<std::string> texts;
  for (const OriginId each : model.origins_in(origin)) {
    if (const std::string& text = model.origins[each].*label; !text.empty()) texts.push_back(text);
  }
  return texts;
}

}  // namespace

std::string condition_in(const Header& model, OriginId origin) {
  const std::vector<std::string> texts = labels_in(model, origin, &Origin::condition);
  return fmt::format(fmt::runtime(texts.size() > 1 ? "({})" : "{}"), fmt::join(texts, ") && ("));
}

std::string update_in(const Header& model, OriginId origin) {
  return fmt::to_string(fmt::join(labels_in(model, origin, &Origin::update), ", "));
}

std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location) {
  const Network& network = claim.network(side);
  return condition_in(network, origin_of(claim, side, network.location(process, location),
                                         claim.process(Side::source, process).locations, &Location::invariant));
}

std::string written_guard(const Claim& claim, Side side, ProcessEdge edge) {
  const Network& network = claim.network(side);
  const auto& edges = claim.process(Side::source, edge.process).edges;
  return condition_in(network, origin_of(claim, side, network.edge(edge), edges, &Edge::guard));
}

std::string written_update(const Claim& claim, Side side, ProcessEdge edge) {
  const Network& network = claim.network(side);
  const auto& edges = claim.process(Side::source, edge.process).edges;
  return update_in(network, origin_of(claim, side, network.edge(edge), edges, &Edge::update));
}

}  // namespace tacert
