#include <glob.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <set>
#include <span>

#include "cli/worker.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  return result.has_filename() ? result : result.parent_path();
}

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (a.empty() || b.empty() || a == "-" || b == "-" || fs::is_other(a, error)) return false;
  return fs::equivalent(a, b, error) || (!resolved(a).empty() && resolved(a) == resolved(b));
}

/// At any depth, be it the file itself or a link to it.
bool lies_in(const std::string& folder, const fs::path& file) {
  std::error_code error;
  for (fs::path above : {resolved(file).parent_path(), resolved(fs::absolute(file, error).parent_path())}) {
    for (; above.has_relative_path(); above = above.parent_path()) {
      if (is_same_file(above, resolved(folder))) return true;
    }
  }
  return false;
}

/// A word can be a file, a list of files or another command, and only the program that gets it knows which. So every
/// reading is tried: a needless refusal costs another name, and a missed one costs the user's converter.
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
    std::ranges::replace(name, '.', '/');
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

/// Whether a shell command names an existing file: as a program, an argument or a redirection, in a nested command, or
/// through a link, a variable or the PATH. Nothing is run, so a name that the command computes is not seen.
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

}  // namespace

void refuse_clobbering(const Options& options) {
  std::vector<std::string> inputs = options.models;
  for (const std::string& each : {options.source, options.target, options.map}) {
    if (!each.empty()) inputs.push_back(each);
  }
  const auto piped = std::ranges::count(inputs, "-");
  if (piped > 1) throw InputError("tacert: standard input can be read only once");

  if (options.json && options.map_output == "-")
    throw InputError("tacert: --json needs standard output for itself; give --map-out a file");

  if (options.report == "-")
    throw InputError("tacert: standard output has the verdict, so --report needs a file; for one named -, write ./-");
  if (options.certificate == "-" && options.command != in_worker<run_recheck>)
    throw InputError("tacert: a folder cannot go to standard output; for one named -, write ./-");

  std::vector<std::string> taken = inputs;
  if (std::error_code error; piped > 0 && fs::is_regular_file("/dev/stdin", error)) taken.emplace_back("/dev/stdin");
  taken.push_back(options.converter);
  for (const std::string& output : {options.output, options.map_output, options.report, options.certificate}) {
    if (std::ranges::any_of(taken, [&](const std::string& each) { return is_same_file(output, each); })) {
      throw InputError(output, {}, "this command also reads or writes that file; choose another name");
    }
    if (output != "-" && command_names(options.converter, output))
      throw InputError(output, {}, "the command of --exec names that file; choose another name");
    taken.push_back(output);
  }

  // A certificate's folder is replaced whole.
  if (options.certificate.empty() || options.command == in_worker<run_recheck>) return;
  if (!options.report.empty() && lies_in(options.certificate, options.report))
    throw InputError(options.report, {}, "the report cannot lie in the certificate's folder");
  if (!options.map_output.empty() && options.map_output != "-" && lies_in(options.certificate, options.map_output))
    throw InputError(options.map_output, {}, "the map cannot lie in the certificate's folder");
  for (const std::string& input : inputs) {
    if (!lies_in(options.certificate, input == "-" ? "/dev/stdin" : input)) continue;
    throw InputError(options.certificate, {},
                     "this command reads " + (input == "-" ? "its standard input" : input) +
                         " from that folder, which a certificate replaces whole; choose another folder");
  }
}

}  // namespace tacert
