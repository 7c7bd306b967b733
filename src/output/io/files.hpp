#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>

#include "io/scratch.hpp"
#include "parsing/read_file.hpp"

// Failures to write throw `InputError`.

namespace tacert {

using Writer = std::function<void(std::ostream&)>;

/// Writes straight to `path`, which should lie in a `Staged` folder.
void write_file(const std::filesystem::path& path, const Writer& writer);
void write_file(const std::filesystem::path& path, const std::string& text);

/// A file or folder that is built under another name and appears whole, or not at all.
class Staged {
 public:
  enum class Kind : std::uint8_t { file, folder };

  Staged(const std::filesystem::path& destination, Kind kind);

  /// Where to write meanwhile.
  const std::filesystem::path& path() const { return path_; }
  /// Runs `step`, which writes there. If it cannot, the error names the destination and not the scratch folder.
  void fill(const std::function<void()>& step) const;
  /// The same, for a file.
  void write(const Writer& writer) const;
  void write(const std::string& text) const;
  /// Replaces whatever is at the destination.
  void commit();

 private:
  /// As the user gave it, and with links followed.
  std::filesystem::path name_;
  std::filesystem::path destination_;
  /// None for a device or a pipe, which is written directly.
  std::optional<Scratch> scratch_;
  std::filesystem::path path_;
};

}  // namespace tacert
