#pragma once

#include "driver/paper.hpp"
#include "driver/recheck.hpp"
#include "formats/source_text.hpp"

namespace tacert {

/// `html_section`, with a query of each obligation that was tried.
std::string report_section(const Claim& claim, const Outcome& outcome, std::size_t number, const Warn& warn);

/// Writes a certificate and a report for each result, has cvc5 recheck the certificates, and adds an index page.
/// Gives the rechecks in the order of the results.
std::vector<Recheck> write_artifact(const std::filesystem::path& folder, const std::vector<PaperResult>& results,
                                    const Warn& warn);

}  // namespace tacert
