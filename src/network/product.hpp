#pragma once

#include "model/budget.hpp"
#include "model/limits.hpp"
#include "model/network.hpp"

namespace tacert {

/// The network as one automaton with conjunctive guards. It follows the location graph from the initial
/// vectors, and names locations and actions as `tck-syntax -p` does. A lone process keeps all its locations
/// and its own names. Throws `InputError` if a product has more than `max_size` locations and edges.
Automaton flatten(const Network& network, std::size_t max_size = limits::product_size, const Budget& budget = {});

}  // namespace tacert
