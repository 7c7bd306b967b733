#pragma once

#include <optional>

#include "model/question.hpp"

namespace tacert::test {

/// Bisimilarity or simulation by `are_related`, with the steps that the interpreter takes. No constant may be over 3,
/// and no guard compare two clocks. Empty if the regions are too many.
std::optional<bool> holds_on_regions(const Question& question);

}  // namespace tacert::test
