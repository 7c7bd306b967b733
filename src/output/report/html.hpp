#pragma once

#include "matching/claim.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// The report on one claim, as a section for `html_page`. Sections of one page need different `number`s. Without
/// Graphviz it warns, and leaves out the drawings.
std::string html_section(const Claim& claim, const Outcome& outcome, std::size_t number, const Warn& warn);

}  // namespace tacert
