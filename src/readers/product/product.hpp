#pragma once

#include "model/budget.hpp"
#include "model/limits.hpp"
#include "terms/automata.hpp"

#include <functional>

namespace tacert {

class ProductTooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// The network as one automaton with conjunctive guards. It follows the location graph from the initial
/// vectors, and names locations and actions as `tck-syntax -p` does. A lone process keeps all its locations
/// and its own names. Throws `ProductTooLarge` if a product has more than `max_size` locations and edges.
Automaton flatten(const Network& network, std::size_t max_size = limits::product_size, const Budget& budget = {});

/// A lone process as a claim has it: without syncs, and with conjunctive guards. A network stays as it is.
Network flat_if_lone(const Network& network, std::size_t max_size, const Budget& budget);

/// A flattened network, and what its locations and actions are made of. For a lone process the two tables are empty.
struct Product {
  Automaton automaton;
  Table<LocationId, LocationVector> vectors{};
  Table<ActionId, Events> events{};
};

/// As `flatten`.
Product product_of(const Network& network, std::size_t max_size, const Budget& budget);

using NameParts = std::vector<std::string_view>;

/// For each list of parts, the parts joined by `_`. Where lists give the same name, their alphabetical order decides.
std::vector<std::string> joined_names(std::size_t count, const std::function<NameParts(std::size_t)>& parts_of);

}  // namespace tacert
