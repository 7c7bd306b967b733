#pragma once

#include "matching/claim.hpp"
#include "stored/json.hpp"

// States, runs and words as JSON, for `--json` and for certificates. Rationals are strings.

namespace tacert {

Json json_of(const State& state, const Network& network);
Json json_of(const Witness& witness, const Question& question);
Json json_of(const DistinguishingWord& word, const Question& question);
Json json_of(const Strategy& strategy, const Question& question);
Json json_of(const Observed& observed);
Json json_of(const std::vector<NamePair>& pairs);

}  // namespace tacert
