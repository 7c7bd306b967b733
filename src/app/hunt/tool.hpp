#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "io/scratch.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

/// A shell command that turns one model into another. It reads the file `{in}` or else standard input, and writes the
/// file `{out}`, to which it may add an extension, or else standard output.
class Tool {
 public:
  struct Answer {
    std::string output;
    /// Why there is none, as a sentence.
    std::string complaint{};
    /// It was stopped at the limit on its time or its output.
    bool over_limit = false;
    /// How a run that seemed to succeed ended, if it printed on standard error.
    std::string remark{};
  };

  /// Throws `InputError` if there is no place for the files.
  Tool(const std::string& command, ModelFormat input, std::chrono::milliseconds time_limit);

  Answer run(const std::string& model) const;

 private:
  std::optional<Scratch> scratch_;
  /// Empty for a pipe.
  std::filesystem::path in_;
  std::filesystem::path out_;
  /// As the user gave it, and with the paths filled in.
  std::string name_;
  std::string command_;
  std::chrono::milliseconds time_limit_;
};

}  // namespace tacert
