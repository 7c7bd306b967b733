#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace tacert {

struct ProcessResult {
  enum class End : std::uint8_t { exited, signalled, not_started, timed_out, flooded };
  End end = End::exited;
  /// The exit status, the signal, or the `errno` of the failed start.
  int code = 0;
  std::string out;
  std::string err;

  bool succeeded() const { return end == End::exited && code == 0; }
  /// How it ended, as the rest of a sentence that starts with its name.
  std::string ending() const;
  /// The same, followed by its standard error, or the start and the end of that.
  std::string complaint() const;
};

/// Runs a program from the PATH, without a shell. It and all that it started are killed when the time is up,
/// when it writes more than a model file may hold, or when this process is interrupted.
ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input = "",
                          std::optional<std::chrono::milliseconds> timeout = std::nullopt);

}  // namespace tacert
