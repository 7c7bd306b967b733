#pragma once

#include "matching/claim.hpp"
#include "stored/json.hpp"

// States, runs and words as JSON, for `--json` and for certificates. Rationals are strings.

namespace tacert {

Json json_of(const State& state, const Network& network);
Json json_of(const Witness& witness, const Question& question);
Json json_of(const DistinguishingWord& word, const Question& question);
Json json_of(const Strategy& strategy, const Question& question);
/// The start, and then each step.
Json json_of(const Run& run, Side side, const Question& question);
/// Without its invariant.
Json json_of(const UnmatchedRun& unmatched, const Question& question);
Json json_of(const AnswerPath& path, const Network& network);
Json json_of(const Observed& observed);
/// The question's `Hiding`, with the flags of its locations; null if it has none. Its keys are in sorted order.
Json hiding_json(const Question& question);
Json json_of(const std::vector<NamePair>& pairs);

}  // namespace tacert
