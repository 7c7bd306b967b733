#pragma once

#include <filesystem>
#include <string>

namespace tacert {

/// Whether a shell command names an existing file: as a program, an argument or a redirection, in a nested command, or
/// through a link, a variable or the PATH. Nothing is run, so a name that the command computes is not seen.
bool command_names(const std::string& command, const std::filesystem::path& file);

}  // namespace tacert
