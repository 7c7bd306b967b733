#pragma once

#include <sys/types.h>

#include <tuple>

#include "cli/options.hpp"

namespace tacert {

/// What lies where a command is to write. A command that ends without a result leaves it there, where it looks current.
class EarlierOutputs {
 public:
  explicit EarlierOutputs(const Options& options);

  /// Warns of each one that has not been replaced since.
  void warn_of_those_left() const;

 private:
  /// The inode, and the seconds and nanoseconds of its last change.
  using Version = std::tuple<ino_t, time_t, long>;

  struct Output {
    std::string path;
    const char* kind;
    /// The path itself, or a certificate's manifest.
    std::filesystem::path file;
    Version version;
  };

  static std::optional<Version> version_of(const std::filesystem::path& file);

  std::vector<Output> outputs_;
};

}  // namespace tacert
