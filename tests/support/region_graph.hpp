#pragma once

#include "model/question.hpp"

namespace tacert::test {

/// Decides a claim by brute force, with neither Z3 nor zones, nor the interpreter's steps. It is for at most two
/// clocks, constants up to 4, resets to 0 and no integers.
bool holds_on_regions(const Claim& claim);

}  // namespace tacert::test
