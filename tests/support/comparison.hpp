#pragma once

#include <string>

#include "io/process.hpp"

namespace tacert::test {

/// Runs `compare` on two texts, as the files `source` and `target` of a `Workspace` that the caller holds. A map that
/// is not empty becomes the file `map`.
ProcessResult compared(const std::string& source, const std::string& target, const std::string& flags = "",
                       const std::string& map = "");

/// A TChecker process that goes once from `l0` to `l1`, by an edge with these attributes.
std::string one_step(const std::string& process, const std::string& event, const std::string& attributes = "");

/// `text` with each `old` replaced. Throws if there is none.
std::string with(std::string text, const std::string& old, const std::string& replacement);

}  // namespace tacert::test
