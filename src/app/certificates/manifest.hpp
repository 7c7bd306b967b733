#pragma once

#include "stored/stored_claim.hpp"
#include "writers/json_values.hpp"

// What writing and rechecking a certificate share, and no verdict rests on.

namespace tacert::certificate {

/// The one that is written. Every earlier one is read too.
constexpr int format = 3;

/// The comment that opens a query file. It ties the file to the theorem and the models of the manifest.
std::string query_heading(Obligation obligation, const Json& manifest);

/// SHA-256, in hexadecimal.
std::string digest_of(const std::string& bytes);

/// The manifest in `folder`, if there is one that tacert wrote.
std::optional<Json> manifest_in(const std::filesystem::path& folder);

}  // namespace tacert::certificate
