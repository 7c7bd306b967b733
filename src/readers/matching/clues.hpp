#pragma once

#include "matching/common_variables.hpp"
#include "matching/party.hpp"

// What a guess is told of each kind of name. The place of a variable or an action is the processes that use it, so the
// processes must have their common names first.

namespace tacert {

using CluesOf = std::function<Clues(Side, std::size_t)>;

CluesOf process_clues(const BySide<Party>& parties);
CluesOf variable_clues(const BySide<Party>& parties, CommonVariables& variables);
/// For the actions of two networks, or of two products. `live` says which of them an edge has.
CluesOf action_clues(const BySide<Party>& parties, const Pairing& actions, const BySide<Table<ActionId, bool>>& live,
                     bool of_networks);
CluesOf location_clues(const Table<LocationId, Location>& source, const Table<LocationId, Location>& target);

}  // namespace tacert
