#pragma once

#include "loading/loading.hpp"
#include "matching/claim.hpp"

namespace tacert {

/// The same claim about the products of its networks, and what their locations and actions stand for.
struct Products {
  Claim claim;
  BySide<Table<LocationId, LocationVector>> vectors{};
  Table<ActionId, Events> events{};
};

/// Each product is that of the file's own processes. Two actions are the same if partners take part with the same
/// events, whatever their joined names. Throws `ProductTooLarge`.
Products products_of(const Claim& claim, const Loading& loading);

/// The same, without the `meta` variables that a product no longer needs. Its states may then have fewer values.
Products flattened(const Claim& claim, const Loading& loading);

}  // namespace tacert
