#pragma once

#include <system_error>

#include "model/errors.hpp"

namespace tacert {

/// The system refused to `verb` a file.
struct FileError : InputError {
  FileError(const char* verb, const std::string& path, std::error_code error);

  std::error_code code;
};

/// The bytes of a file; `-` is standard input. Throws `InputError`.
std::string read_file(const std::string& path);

}  // namespace tacert
