#pragma once

#include "terms/source_text.hpp"
#include "writers/uppaal/program_writer.hpp"
#include "writers/uppaal/written_names.hpp"

namespace tacert::uppaal {

/// The element `<queries>`, with those of the source that can be put in `names`; empty if there are none.
std::string queries_element(const NetworkView& network, const WrittenNames& names, const ProgramWriter& program,
                            const Warn& warn);

}  // namespace tacert::uppaal
