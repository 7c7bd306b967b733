#pragma once

#include "interpreter/replay.hpp"

// The judge of every refutation of bisimilarity.

namespace tacert {

/// The observed integers whose values differ.
std::vector<BySide<Cell>> different_integers(const Question& question, const BySide<State>& states);

/// Whether each challenge is a step, and no delay of 0; each answer that the other side has leads to a later round; and
/// in each round without a challenge, something observed differs or the target has an abort that the theorem forbids.
/// Then no bisimulation satisfies the claim.
bool wins(const Replayer& sides, const Strategy& strategy);

}  // namespace tacert
