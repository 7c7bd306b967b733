#pragma once

#include "parsing/tchecker_reader.hpp"
#include "terms/source_text.hpp"

namespace tacert {

/// `parse_tchecker`, with warnings on what TChecker's programs may do differently, and on edges that never fire.
Network read_tchecker(const SourceText& source, const Warn& warn);

/// The names under which variables are written. TChecker's manual allows a dot, but its parser of expressions does not.
std::vector<std::string> tchecker_names(const Variables& variables);

}  // namespace tacert
