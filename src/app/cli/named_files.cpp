// A word can be a file, a list of files or another command, and only the program that gets it knows which. So every
// reading is tried: a needless refusal costs another name, and a missed one costs the user's converter.

#include "cli/named_files.hpp"

#include <glob.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <span>

#include "terms/source_text.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;

class CommandWords {
 public:
  explicit CommandWords(const std::string& command) {
    add_parts(value_of("PATH"));
    read(command, 0);
  }

  const std::set<std::string>& all() const { return words_; }

 private:
  /// Also ends the expansion of a variable that holds its own name.
  static constexpr int deepest = 4;

  static bool is_among(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

  std::string value_of(const std::string& name) const {
    if (const auto found = assigned_.find(name); found != assigned_.end()) return found->second;
    const char* value = std::getenv(name.c_str());
    return value == nullptr ? "" : value;
  }

  /// Takes what follows a `$` off `text`. An unset variable leaves the `default` of `${name:-default}` in its place.
  std::string take_variable(std::string_view& text) const {
    const bool braced = text.starts_with('{');
    const std::size_t start = braced ? 1 : 0;
    std::size_t end = start;
    while (end < text.size() && (is_letter(text[end]) || is_digit(text[end]))) ++end;
    std::string value = end == start ? "$" : value_of(std::string(text.substr(start, end - start)));
    const std::string_view rest = braced ? text.substr(end, text.find('}') - end) : "";
    if (value.empty()) value = rest.substr(std::min(rest.find_first_not_of(":-="), rest.size()));
    text.remove_prefix(std::min(end + rest.size() + start, text.size()));
    return value;
  }

  /// Takes one word off `text`, as the shell does, and the character that ends it.
  std::string take_word(std::string_view& text, bool& is_pattern) const {
    std::string word;
    for (char quote = 0; !text.empty();) {
      const char c = text[0];
      text.remove_prefix(1);
      if (quote == 0 && is_among(c, " \t\n;&|<>()`")) break;
      if (quote == 0 ? is_among(c, "'\"") : c == quote) {
        quote = quote == 0 ? c : '\0';
      } else if (c == '\\' && quote != '\'' && !text.empty() && (quote == 0 || is_among(text[0], "$`\"\\\n"))) {
        if (text[0] != '\n') word += text[0];
        text.remove_prefix(1);
      } else if (c == '$' && quote != '\'') {
        word += take_variable(text);
      } else {
        is_pattern = is_pattern || (quote == 0 && is_among(c, "*?["));
        word += c;
      }
    }
    return word;
  }

  void read(std::string_view text, int depth) {
    for (std::string_view rest = text; !rest.empty();) {
      const bool is_module = trimmed(text.substr(0, text.size() - rest.size())).ends_with(" -m");
      bool is_pattern = false;
      const std::string word = take_word(rest, is_pattern);
      add_parts(word);
      if (word.size() > 2 && word[0] == '-') add_parts(word.substr(2));
      if (is_module) add_module(word);
      // In a nested word, `*` is more likely part of a regular expression.
      if (is_pattern && depth == 0 && word != "*") add_matches(word);
      if (const std::size_t sign = word.find('='); sign != std::string::npos)
        assigned_[word.substr(0, sign)] = word.substr(sign + 1);
      if (word != text && depth < deepest) read(word, depth + 1);
    }
  }

  /// As in `--rules=a.sed`, `-cp a.jar:b.jar` and `@arguments`.
  void add_parts(std::string_view word) {
    while (!word.empty()) {
      const std::size_t end = std::min(word.find_first_of("=:,@"), word.size());
      for (const std::string_view part : {word, word.substr(0, end)})
        words_.insert(part.starts_with("~/") ? value_of("HOME").append(part.substr(1)) : std::string(part));
      word.remove_prefix(std::min(end + 1, word.size()));
    }
  }

  /// As in `python3 -m tools.convert`.
  void add_module(std::string name) {
    std::replace(name.begin(), name.end(), '.', '/');
    words_.insert({name + ".py", name + "/__main__.py"});
  }

  void add_matches(const std::string& pattern) {
    glob_t found{};
    if (glob(pattern.c_str(), GLOB_TILDE, nullptr, &found) == 0) {
      for (const char* each : std::span(found.gl_pathv, found.gl_pathc)) words_.insert(each);
    }
    globfree(&found);
  }

  std::set<std::string> words_{"."};
  std::map<std::string, std::string> assigned_;
};

}  // namespace

bool command_names(const std::string& command, const fs::path& file) {
  std::error_code error;
  if (command.empty() || !fs::is_regular_file(file, error)) return false;
  const CommandWords words(command);
  // Any folder among the words may be where the command looks: on the PATH, after `cd`, or by a flag.
  for (const std::string& folder : words.all()) {
    if (!fs::is_directory(folder, error)) continue;
    for (const std::string& word : words.all()) {
      if (fs::equivalent(fs::path(folder) / word, file, error)) return true;
    }
  }
  return false;
}

}  // namespace tacert
