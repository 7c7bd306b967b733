#pragma once

#include "matching/claim.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// The report on one claim, as a section for `html_page`. Sections of one page need different `number`s. Without
/// Graphviz it warns, and leaves out the drawings.
std::string html_section(const Claim& claim, const Outcome& outcome, std::size_t number, const Warn& warn);

/// A whole HTML page around `body`. It has no script and loads nothing, and tells the browser to allow neither.
std::string html_page(const std::string& title, const std::string& body);

}  // namespace tacert
