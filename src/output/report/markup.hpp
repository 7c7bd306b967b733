#pragma once

#include <string>
#include <vector>

// Pieces of HTML. All but `framed` take plain text.

namespace tacert {

std::string element(const char* tag, const std::string& text);
/// A sentence of a narrative, whose back quotes enclose an action.
std::string prose(const std::string& sentence);
std::string bullets(const std::vector<std::string>& lines);
/// In points, or in pixels if it has no unit.
unsigned width_of(std::string_view svg);
/// A drawing may shrink until its labels are 12 px high, and scrolls if it is wider still.
std::string framed(const std::string& svg);

}  // namespace tacert
