#pragma once

// Single answers on concrete states, for searches and reports. The judge asks only for the set of all.

#include "interpreter/replay.hpp"

namespace tacert {

/// Where the answers end whose hidden steps all come before any delay. In the exact case there are no others.
std::vector<State> instant_answers(const Replayer& sides, const BySide<State>& states, const Challenge& challenge);

/// The fewest steps by which the other side than `side` gets from `round` to `next`, in answer to its challenge, or to
/// what is observed if it has none.
std::vector<Step> answer_steps(const Replayer& sides, const Round& round, Side side, const Round& next);

/// The side that the other has to answer, on the way from `round` to `next`.
Side challenger(const Replayer& sides, const Round& round, const Round& next);

bool is_hidden(const Question& question, Side side, const State& from, const Step& step);

}  // namespace tacert
