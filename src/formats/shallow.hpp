#pragma once

#include "model/update.hpp"

namespace tacert {

/// `update` itself, unless its blocks nest too deeply to be read back, as inlined calls and chains of `else if` may.
/// Then each branch sets a local flag, and its statements stand in a row, each under its flag.
Update shallow(Update update);

}  // namespace tacert
