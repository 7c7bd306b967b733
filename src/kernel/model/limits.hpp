#pragma once

#include <cstddef>
#include <cstdint>

/// The limits that the manual states.
namespace tacert::limits {

constexpr std::size_t file_bytes = std::size_t{1} << 30U;
constexpr std::size_t nesting = 200;                ///< blocks inside one another, and brackets in UPPAAL
constexpr std::size_t expression_depth = 4'000;     ///< operators on one path of an expression
constexpr std::size_t expression_size = 1'000'000;  ///< operators of an expression that must be spelled out
constexpr std::int64_t array_cells = 10'000;
constexpr std::size_t model_cells = 100'000;
constexpr std::size_t product_size = 2'000'000;  ///< locations plus edges, unless --max-product raises it
constexpr std::size_t guard_cases = 10'000;      ///< conjunctions into which one guard is split
constexpr unsigned unrolling = 512;              ///< turns of one loop
constexpr std::size_t statements = 1'000'000;    ///< statements that one update runs, loops unrolled

constexpr std::size_t search_bytes = std::size_t{2} << 30U;  ///< that a search over zones keeps

constexpr std::size_t drawing_size = 500;  ///< locations plus edges that Graphviz is asked to lay out

constexpr std::size_t processes = 10'000;     ///< that an UPPAAL system line gives
constexpr std::size_t lowering = 10'000'000;  ///< operations of an UPPAAL model, with calls and ranges expanded
/// The states that hidden steps lead to from one state, without a delay.
constexpr std::size_t hidden_states = 2'000;

}  // namespace tacert::limits
