#include "matching/products.hpp"

#include <fmt/format.h>

#include "matching/party.hpp"
#include "matching/transients.hpp"
#include "model/combinations.hpp"
#include "product/product.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

/// Its vectors and events have the places of the claim's processes.
Product product_of(const Claim& claim, Side side, const Loading& loading) {
  const Network& network = claim.network(side);
  const std::vector<ProcessId>& declared = claim.matching.declared[side];
  if (declared.empty() || (declared.size() == network.processes.size() && std::ranges::is_sorted(declared)))
    return product_of(network, loading.max_product, loading.budget);
  Product product = product_of(in_order(network, declared), loading.max_product, loading.budget);
  if (declared.size() == 1) {
    for (const LocationId id : product.automaton.locations.ids()) product.vectors.push_back({id});
    for (const ActionId id : product.automaton.actions.ids()) product.events.push_back({{lone, id}});
  }
  for (LocationVector& vector : product.vectors) {
    const LocationVector own = std::exchange(vector, LocationVector(network.processes.size()));
    for (const ProcessId id : own.ids()) vector[declared[id.index]] = own[id];
  }
  for (Events& events : product.events) {
    for (auto& [process, event] : events) process = declared[process.index];
    std::ranges::sort(events);
  }
  return product;
}

void share_actions(const Automaton& source, Product& target, Table<ActionId, Events>& events) {
  std::unordered_map<Events, ActionId, Hash> ids;
  FreshNames names;
  for (const ActionId id : events.ids()) {
    ids.emplace(events[id], id);
    names.reserve(source.actions[id]);
  }
  Table<ActionId, std::string> actions = source.actions;
  Table<ActionId, ActionId> renumbered;
  for (const ActionId id : target.events.ids()) {
    const auto [entry, is_new] = ids.try_emplace(target.events[id], ActionId(actions.size()));
    renumbered.push_back(entry->second);
    if (!is_new) continue;
    events.push_back(target.events[id]);
    actions.push_back(names.take(target.automaton.actions[id]));
  }
  for (Edge& edge : target.automaton.edges) edge.action = renumbered[edge.action];
  target.automaton.actions = std::move(actions);
}

MapCase joined(const Claim& claim, const std::vector<MapCase>& chosen,
               const std::unordered_map<LocationVector, LocationId, Hash>& ids) {
  std::vector<Expr> conditions;
  LocationVector image;
  for (const MapCase& each : chosen) {
    conditions.push_back(each.when);
    if (each.image) image.push_back(*each.image);
  }
  if (const auto found = ids.find(image); found != ids.end()) return {conjunction(conditions), found->second};
  std::vector<std::string> names;
  names.reserve(chosen.size());
  for (const MapCase& each : chosen)
    names.push_back(each.image ? claim.target->location(ProcessId(names.size()), *each.image).name : each.missing);
  return {conjunction(conditions), std::nullopt, fmt::to_string(fmt::join(names, "_"))};
}

/// In the order of the combinations, the first case that holds is made of the first that holds for each process.
StateMap product_of_maps(const Claim& claim, const BySide<Table<LocationId, LocationVector>>& vectors,
                         const Loading& loading) {
  std::unordered_map<LocationVector, LocationId, Hash> ids;
  for (const LocationId id : vectors.target.ids()) ids.emplace(vectors.target[id], id);
  StateMap map;
  std::size_t size = 0;
  for (const LocationVector& vector : vectors.source) {
    std::vector<std::vector<MapCase>> lists;
    for (const ProcessId id : vector.ids()) lists.push_back(claim.map[id][vector[id]]);
    size += count_combinations(lists, loading.max_product);
    if (size > loading.max_product)
      throw ProductTooLarge(claim.source->file, {1, 1}, "the map between the products is over the product size limit");
    std::vector<MapCase>& cases = map.emplace_back();
    for_each_combination(lists,
                         [&](const std::vector<MapCase>& chosen) { cases.push_back(joined(claim, chosen, ids)); });
  }
  return map;
}

}  // namespace

Products products_of(const Claim& claim, const Loading& loading) {
  if (claim.hiding) throw InputError(claim.target->file, {1, 1}, "products cannot hide steps");
  const Budget::InForce in_force(loading.budget);
  BySide<Product> sides{product_of(claim, Side::source, loading), product_of(claim, Side::target, loading)};
  Products products{
      claim, {std::move(sides.source.vectors), std::move(sides.target.vectors)}, std::move(sides.source.events)};
  share_actions(sides.source.automaton, sides.target, products.events);
  Claim& flat = products.claim;
  flat.source = std::make_shared<const Network>(as_network(std::move(sides.source.automaton)));
  flat.target = std::make_shared<const Network>(as_network(std::move(sides.target.automaton)));
  flat.preconditions.reset();
  flat.source_unrolling.reset();
  flat.matching.declared = {};
  std::erase_if(flat.hints, [](const Hint& each) { return !each.processes.empty(); });
  if (claim.matching.sharing == Sharing::own_variables) {
    flat.notes.emplace_back(
        "This was decided on products. The name of a location there joins those of the processes' "
        "locations, and that of an action joins each process that moves with its event.");
  } else {
    flat.map = {product_of_maps(claim, products.vectors, loading)};
    flat.notes.emplace_back("This was decided on the products of the two networks.");
  }
  return products;
}

Products flattened(const Claim& claim, const Loading& loading) {
  Products products = products_of(claim, loading);
  if (!claim.own_target && claim.matching.sharing == Sharing::common_variables) localise_transients(products.claim);
  return products;
}

}  // namespace tacert
