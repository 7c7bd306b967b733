#pragma once

#include "interpreter/replay.hpp"

// The judge of every refutation of bisimilarity.

namespace tacert {

/// The observed integers whose values differ.
std::vector<BySide<Cell>> different_integers(const Question& question, const BySide<State>& states);
/// The answers to what is observed of `side`: the states that look alike, and that the other reaches by hidden steps.
std::vector<State> looking_alike(const Replayer& sides, const BySide<State>& states, Side side);

/// Whether each challenge is a step, and no delay of 0; each answer that the other side has leads to a later round; and
/// in each round without a challenge, so does each answer to what is observed, or there is an abort that the theorem
/// forbids. Then no relation satisfies the claim.
bool wins(const Replayer& sides, const Strategy& strategy);
/// Whether the other side has to match the run. That it cannot is the obligation `run-excluded`.
bool replays(const Replayer& sides, const UnmatchedRun& unmatched);

}  // namespace tacert
