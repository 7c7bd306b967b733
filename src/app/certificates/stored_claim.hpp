#pragma once

#include <filesystem>

#include "model/budget.hpp"
#include "writers/json_values.hpp"

// What writing and rechecking a certificate share. docs/certificates.md defines the format.

namespace tacert::certificate {

/// The one that is written. Every earlier one is read too.
constexpr int format = 3;
constexpr const char* manifest_file = "manifest.json";
constexpr const char* strategy_file = "strategy.json";

/// A claim as its files give it.
struct Stored {
  Claim claim;
  /// With no verdicts: only the invariant and the processes concerned, or the relation or the strategy.
  Outcome plan;
};

/// Writes the models, and whichever there is of the map, the preconditions, the invariant, the relation and the
/// strategy. Gives the names of the files.
std::vector<std::string> write_claim(const std::filesystem::path& folder, const Claim& claim, const Outcome& outcome);

/// Reads the files that the manifest lists, for the theorem that it states. Throws if they are not well formed.
Stored read_claim(const std::filesystem::path& folder, const Json& manifest);

Json json_of(const std::vector<Expr>& formulas);
std::vector<Expr> formulas_from(const Json& texts, const char* file, const Variables& variables);

std::string query_file(Obligation obligation);

/// The comment that opens a query file. It ties the file to the theorem and the models of the manifest.
std::string query_heading(Obligation obligation, const Json& manifest);

/// SHA-256, in hexadecimal.
std::string digest_of(const std::string& bytes);

/// The manifest in `folder`, if there is one that tacert wrote.
std::optional<Json> manifest_in(const std::filesystem::path& folder);

}  // namespace tacert::certificate
