#include "parsing/read_file.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <memory>

#include "model/limits.hpp"

namespace tacert {

FileError::FileError(const char* verb, const std::string& path, std::error_code error)
    : InputError(path, {}, fmt::format("cannot {} it: {}", verb, error.message())), code(error) {}

std::string read_file(const std::string& path) {
  const auto too_large = [&] {
    return InputError(path, {1, 1},
                      fmt::format("the file is over the file size limit of {} MiB", limits::file_bytes >> 20U));
  };
  std::error_code error;
  if (const auto size = std::filesystem::file_size(path, error); !error && size > limits::file_bytes) throw too_large();
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"),
                                                     std::fclose);
  FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw FileError("read", path, {errno, std::generic_category()});
  std::string bytes;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + count > limits::file_bytes) throw too_large();
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) throw FileError("read", path, {errno, std::generic_category()});
  return bytes;
}

}  // namespace tacert
