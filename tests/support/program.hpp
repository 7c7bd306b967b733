#pragma once

#include <filesystem>

#include "io/process.hpp"

namespace tacert::test {

/// A folder of its own, which is the working directory while it lives. It starts with the files of a folder of tests/.
class Workspace {
 public:
  explicit Workspace(const std::string& folder = "cases");
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

 private:
  std::filesystem::path previous_;
  std::filesystem::path path_;
};

/// Runs the program. The arguments are split at blanks, but for those in `more`.
ProcessResult tacert(const std::string& arguments, const std::vector<std::string>& more = {},
                     const std::string& input = "");

/// Runs a script of bash, in which `$0` is the program.
ProcessResult shell(const std::string& script);

/// The names in the working directory.
std::vector<std::string> listing();

/// Replaces the first `old` in a file, and throws if there is none.
void replace_in(const std::string& path, const std::string& old, const std::string& replacement);

/// The path of a file under examples.
std::string example(const std::string& name);

}  // namespace tacert::test
