#pragma once

#include <nlohmann/json.hpp>

#include "model/evidence.hpp"

// The values in the JSON files of a certificate, which docs/certificates.md defines.

namespace tacert {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
std::string dumped(const Json& json, int indent = -1);

/// With its keys sorted.
Json read_json(const std::string& path);

/// These throw `std::exception` for anything that is not well formed.
std::vector<Expr> formulas_from(const Json& texts, const char* file, const Variables& variables);
ProcessEdge edge_numbered(const Json& number, const Network& network);
Run run_from(const Json& entries, Side side, const Question& question);
Witness witness_from(const Json& json, const Question& question);
DistinguishingWord word_from(const Json& json, const Question& question);
Strategy strategy_from(const Json& json, const Question& question);
Observed observed_from(const Json& json, const Question& question);
Cell integer_named(const Json& name, const Variables& variables);

template <class Word>
Word word_from(const Json& json) {
  const auto word = word_named<Word>(json.get<std::string>());
  if (!word) throw std::invalid_argument("unknown word " + dumped(json));
  return *word;
}

}  // namespace tacert
