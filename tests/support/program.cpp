#include "support/program.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "io/files.hpp"

namespace tacert::test {

namespace fs = std::filesystem;

Workspace::Workspace(const std::string& folder) : previous_(fs::current_path()) {
  std::string pattern = fs::temp_directory_path() / "tacert-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  path_ = pattern;
  fs::copy(TACERT_ROOT "/tests/" + folder, path_, fs::copy_options::recursive);
  fs::current_path(path_);
}

Workspace::~Workspace() {
  std::error_code ignored;
  fs::current_path(previous_, ignored);
  fs::remove_all(path_, ignored);
}

ProcessResult tacert(const std::string& arguments, const std::vector<std::string>& more, const std::string& input) {
  std::vector<std::string> words{TACERT_PROGRAM};
  std::istringstream stream(arguments);
  for (std::string word; stream >> word;) words.push_back(word);
  words.insert(words.end(), more.begin(), more.end());
  ProcessResult result = run_process(words, input, std::chrono::minutes(5));
  if (result.end != ProcessResult::End::exited)
    throw std::runtime_error("tacert " + result.ending() + "\n" + result.err);
  return result;
}

ProcessResult shell(const std::string& script) {
  return run_process({"bash", "-c", script, TACERT_PROGRAM}, "", std::chrono::minutes(4));
}

std::vector<std::string> listing() {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(".")) names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

void replace_in(const std::string& path, const std::string& old, const std::string& replacement) {
  std::string text = read_file(path);
  write_file(path, text.replace(text.find(old), old.size(), replacement));
}

std::string example(const std::string& name) { return TACERT_ROOT "/examples/" + name; }

}  // namespace tacert::test
