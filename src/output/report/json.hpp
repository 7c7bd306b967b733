#pragma once

#include "matching/claim.hpp"

// The objects of `--json`, each one line without its end.

namespace tacert {

std::string json_report(const Claim& claim, const Outcome& outcome);

/// For a model on which no obligation could be tried: `unknown` with the reason, or without a verdict "error".
std::string json_failure(const std::string& source, std::optional<Conversion> conversion,
                         std::optional<Verdict> verdict, const std::string& message,
                         const std::vector<std::string>& warnings);

/// For `semantics`.
std::string json_semantics(Verdict verdict, const std::vector<Checked>& comparisons,
                           const std::vector<Conversion>& mends);

}  // namespace tacert
