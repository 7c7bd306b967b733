#pragma once

#include <array>
#include <variant>

#include "model/network.hpp"
#include "parsing/text.hpp"

namespace tacert {

/// Hears of each distinct formula and update, and of the text that gave it.
using Inspect = std::function<void(std::variant<Expr, Update>, std::string_view)>;

/// Throws `InputError`. `warn` hears of attributes that mean nothing here.
Network parse_tchecker(const Text& source, const Warn& warn, const Inspect& inspect = {});

/// The attribute that holds the condition under which a location is urgent.
constexpr std::string_view urgent_if_attribute = "tacert_urgent_if";
/// Holds a guard that `provided` cannot: one with a disjunction of clock constraints, or on a weakly synchronised edge.
constexpr std::string_view any_guard_attribute = "tacert_provided";
/// These hold what a location has `evaluated`, by its role.
constexpr std::array<std::string_view, 3> evaluated_attributes{"tacert_guard", "tacert_optional_guard",
                                                               "tacert_invariant"};
/// Holds one of a location's rates, as `clock == value`.
constexpr std::string_view rate_attribute = "tacert_rate";
/// Holds an edge's priority, as `channel,process`.
constexpr std::string_view priority_attribute = "tacert_priority";
/// Marks a sync as urgent.
constexpr std::string_view urgent_sync_attribute = "tacert_urgent";

}  // namespace tacert
