// Runs the manual's examples. docs/architecture.md says how one is marked.

#include <algorithm>
#include <regex>

#include "manual/reading.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

struct ShownCommand {
  std::size_t line;
  std::string command;
  std::string output;
};

std::vector<ShownCommand> commands_shown(const std::string& page) {
  std::vector<ShownCommand> shown;
  std::size_t number = 0;
  std::size_t before_block = 0;
  bool inside = false;
  for (const std::string& line : pieces_of(page)) {
    ++number;
    if (line.starts_with("```")) {
      inside = line == "```console";
      before_block = shown.size();
    } else if (inside && line.starts_with("$ ")) {
      shown.push_back({number, line.substr(2), ""});
    } else if (inside) {
      if (shown.size() == before_block) throw std::runtime_error("no command before line " + std::to_string(number));
      shown.back().output += line + "\n";
    }
  }
  return shown;
}

constexpr std::string_view left_out = "…";

/// Whether `shown` stands for `printed`. Both are whole lines, unless `within_line` says that the first has begun.
bool abridges(std::string_view shown, std::string_view printed, bool within_line = false) {
  while (!shown.empty() && !shown.starts_with(left_out)) {
    if (printed.empty()) return false;
    const bool wrapped = shown[0] == '\n' && printed[0] == ' ';
    if (!wrapped && shown[0] != printed[0]) return false;
    shown.remove_prefix(wrapped ? std::min(shown.find_first_not_of(' ', 1), shown.size()) : 1);
    within_line = printed[0] != '\n';
    printed.remove_prefix(1);
  }
  if (shown.empty()) return printed.empty();
  shown.remove_prefix(left_out.size());
  const bool whole_lines = !within_line && shown.starts_with('\n');
  const std::size_t last = whole_lines ? printed.size() : printed.find('\n');
  for (std::size_t skipped = whole_lines ? 0 : 1; skipped <= std::min(last, printed.size()); ++skipped) {
    const std::string_view rest = printed.substr(skipped);
    if ((!whole_lines || rest.starts_with('\n')) && abridges(shown, rest, true)) return true;
  }
  return false;
}

/// The widths of a table's columns follow rows that a page may leave out.
bool shows_output(const std::string& shown, const std::string& printed) {
  const std::regex padding(R"((\S) +)");
  return abridges(std::regex_replace(shown, padding, "$1 "), std::regex_replace(printed, padding, "$1 "));
}

/// Runs the commands in one shell, in a copy of what they need of the repository. Gives the output and the status of
/// each in turn.
std::vector<std::string> run_as_reader(const std::vector<ShownCommand>& shown) {
  namespace fs = std::filesystem;
  const Workspace workspace;
  for (const char* folder : {"bin", "clone/scripts", "clone/tests"}) fs::create_directories(folder);
  for (const std::string folder : {"/examples", "/tests/converters"}) {
    fs::copy(TACERT_ROOT + folder, "clone" + folder, fs::copy_options::recursive);
  }
  fs::create_symlink(TACERT_PROGRAM, "bin/tacert");
  fs::create_symlink(TACERT_PROGRAM, "clone/scripts/run");
  std::string script = "exec 2>&1; export LC_ALL=C PATH=\"$PWD/bin:$PATH\"; cd clone\n";
  for (const ShownCommand& each : shown) {
    script += each.command + "\nstatus=$?; printf '\\f%s\\f' $status; (exit $status)\n";
  }
  return pieces_of(run_process({"sh", "-c", script}, "", std::chrono::minutes(5)).out, '\f');
}

}  // namespace

TEST_CASE("a page may wrap and abridge an output, but not change it", "[manual]") {
  const std::string printed = "head\n  a    proved\n  b    refuted\nrefuted: one two three\n";
  for (const char* shown : {"head\n  a proved\n  b refuted\nrefuted: one two three\n", "head\n…\n",
                            "…\nrefuted: one\n  two three\n", "…\n  b …\nrefuted: … three\n"}) {
    INFO(shown);
    CHECK(shows_output(shown, printed));
  }
  for (const char* shown : {"", "head\n", "head…\n", "…\nhead\n…\n", "…\n  b proved\n…\n", "…\nb refuted\n…\n",
                            "…\nrefuted: one two\n", "…\ntwo three\n", "…\nrefuted: one two three\n…\n"}) {
    INFO(shown);
    CHECK_FALSE(shows_output(shown, printed));
  }
}

TEST_CASE("the manual's examples print what their pages show", "[manual]") {
  for (const std::string& page : manual_pages()) {
    INFO(page);
    const std::vector<ShownCommand> shown = commands_shown(project_file(page));
    if (shown.empty()) continue;
    const std::vector<std::string> results = run_as_reader(shown);
    REQUIRE(results.size() == 2 * shown.size());
    for (std::size_t i = 0; i < shown.size(); ++i) {
      INFO("line " << shown[i].line << ": $ " << shown[i].command << "\nshown:\n"
                   << shown[i].output << "printed:\n"
                   << results[2 * i]);
      CHECK(shows_output(shown[i].output, results[2 * i]));
      if (shown[i].output.empty()) CHECK(results[2 * i + 1] == "0");
    }
  }
}

TEST_CASE("the README's first example, the tutorial and an example of each command are among those run", "[manual]") {
  const std::string readme = project_file("README.md");
  CHECK_FALSE(commands_shown(readme.substr(0, readme.find("\n## "))).empty());

  const std::string tutorial = project_file("docs/tutorial.md");
  CHECK_FALSE(commands_shown(tutorial).empty());
  CHECK(captures_in(without_code_blocks(tutorial), "\n```(.*)") == ManualWords{"console"});

  ManualWords worked;
  for (const ShownCommand& each : commands_shown(project_file("docs/commands.md"))) {
    worked.merge(captures_in(each.command, "^tacert ([a-z]+)"));
  }
  CHECK(worked == commands_in_help());
}

}  // namespace tacert::test
