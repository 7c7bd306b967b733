#pragma once

#include "certificates/recheck.hpp"
#include "formats/source_text.hpp"
#include "paper/paper.hpp"

namespace tacert {

/// Writes a certificate and a report for each result, has cvc5 recheck the certificates, and adds an index page.
/// Gives the rechecks in the order of the results.
std::vector<Recheck> write_artifact(const std::filesystem::path& folder, const std::vector<PaperResult>& results,
                                    const Warn& warn);

}  // namespace tacert
