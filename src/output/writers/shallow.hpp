#pragma once

#include "model/errors.hpp"
#include "model/limits.hpp"
#include "model/update.hpp"

namespace tacert {

/// The branches and loops inside one another.
std::size_t blocks_in(Update update);

/// UPPAAL's grammar takes two levels for a block, and its terms need some too.
constexpr std::size_t usual_blocks = limits::nesting / 4;

/// `update` itself, unless its blocks nest too deeply to be read back, as inlined calls and chains of `else if` may.
/// Then each branch sets a local flag, and its statements stand in a row, each under its flag. Loops stay nested.
Update shallow(Update update, std::size_t deepest = usual_blocks);

/// Throws the `InputError` for an update that is too deep even in a row.
[[noreturn]] void refuse_deep_loops(const std::string& file, Position position);

}  // namespace tacert
