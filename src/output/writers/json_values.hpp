#pragma once

#include <nlohmann/json.hpp>

#include "model/outcome.hpp"

// States, runs and words as JSON, for `--json` and for certificates. Rationals are strings.

namespace tacert {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
std::string dumped(const Json& json, int indent = -1);

/// Edges are numbered through all the processes, as they stand in a certificate's file.
std::size_t number_of(ProcessEdge edge, const Network& network);
ProcessEdge edge_numbered(const Json& number, const Network& network);

Json json_of(const State& state, const Network& network);
Json json_of(const Witness& witness, const Claim& claim);
Json json_of(const DistinguishingWord& word, const Claim& claim);
Json json_of(const Strategy& strategy, const Claim& claim);
Json json_of(const Observed& observed);
Json json_of(const std::vector<NamePair>& pairs);

/// These throw `std::exception` for anything that `json_of` does not give.
Witness witness_from(const Json& json, const Claim& claim);
DistinguishingWord word_from(const Json& json, const Claim& claim);
Strategy strategy_from(const Json& json, const Claim& claim);
Observed observed_from(const Json& json, const Claim& claim);
Cell integer_named(const Json& name, const Variables& variables);

template <class Word>
Word word_from(const Json& json) {
  const auto word = word_named<Word>(json.get<std::string>());
  if (!word) throw std::invalid_argument("unknown word " + dumped(json));
  return *word;
}

}  // namespace tacert
