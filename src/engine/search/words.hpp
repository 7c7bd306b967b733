#pragma once

#include "interpreter/replay.hpp"
#include "model/budget.hpp"

namespace tacert {

/// The shortest prefix of `word` that just one side accepts, if there is one and the states on the way are few.
std::optional<DistinguishingWord> distinguishing_prefix(const Replayer& sides, const Word& word, const Budget& budget);

/// A short search for a word that just one side accepts. It tries the prefixes of `hint`, then continuations of
/// `hint`, then other words. Finding none says nothing.
std::optional<DistinguishingWord> find_distinguishing_word(const Replayer& sides, const Word& hint,
                                                           const Budget& budget);

}  // namespace tacert
