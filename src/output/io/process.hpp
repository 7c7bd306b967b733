#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/limits.hpp"

namespace tacert {

struct ProcessResult {
  enum class End : std::uint8_t { exited, signalled, not_started, not_fed, timed_out, flooded };
  End end = End::exited;
  /// The exit status, the signal, the `errno` of the failed start, or the limit on its output in MiB.
  int code = 0;
  std::string out;
  std::string err;

  bool succeeded() const { return end == End::exited && code == 0; }
  /// How it ended, as the rest of a sentence that starts with its name.
  std::string ending() const;
  /// The same, followed by its standard error, or the start and the end of that.
  std::string complaint() const;
};

/// How much a process may write, to its two streams and into a folder together.
struct OutputLimit {
  std::size_t bytes = limits::file_bytes;
  std::filesystem::path folder{};
};

/// Runs a program from the PATH, without a shell. It and all that it started are killed when the time is up,
/// when it writes more than `limit`, or when this process is interrupted.
ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input = "",
                          std::optional<std::chrono::milliseconds> timeout = std::nullopt,
                          const OutputLimit& limit = {});

}  // namespace tacert
