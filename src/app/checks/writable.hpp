#pragma once

#include "conversions/conversions.hpp"
#include "tactics/checker.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// `converted` with the locations split that `format` cannot state, and its map led on to the parts. `note` hears of
/// each kind. Throws `InputError` if there are too many parts, and `LimitError` if a loop cannot be shown to end.
Converted writable_as(ModelFormat format, Converted converted, Checker& checker, const Warn& note);

/// Whether some format needs copies of its locations.
bool needs_copies(const Process& automaton);

/// Splits the locations of `converted` as `writable_as` does, for each kind of which `written` has the copies by their
/// names. False if it has none. The edges may be missing.
bool follow_copies(Converted& converted, const Process& written);

}  // namespace tacert
