#pragma once

#include "interpreter/replay.hpp"
#include "model/budget.hpp"

namespace tacert {

/// A short search for a word that just one side accepts. It tries the prefixes of `hint`, then continuations of
/// `hint`, then other words. Finding none says nothing.
std::optional<DistinguishingWord> find_distinguishing_word(const Replayer& sides, const Word& hint,
                                                           const Budget& budget);

/// A word that just one side accepts. It tries the shortest branches of `strategy`, and then a
/// short search. Finding none says nothing.
std::optional<DistinguishingWord> word_beside(const Strategy& strategy, const Replayer& sides, const Budget& budget);

}  // namespace tacert
