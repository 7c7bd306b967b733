// The pages, the man page and the completion must have the commands and flags of --help.

#include <map>
#include <regex>

#include "manual/reading.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

using FlagsByCommand = std::map<std::string, ManualWords>;

/// The long names, without the `--help` that every command has.
ManualWords flags_named(const std::string& text) {
  ManualWords flags = captures_in(text, "(--[a-z][a-z-]*)");
  if (std::regex_search(text, std::regex(R"([ \[]-o )"))) flags.insert("--output");
  flags.erase("--help");
  return flags;
}

FlagsByCommand flags_in_help() {
  FlagsByCommand flags;
  for (const std::string& command : commands_in_help()) {
    flags[command] = captures_in(text_between(tacert(command + " --help").out, "Options:", "\nExamples:"),
                                 R"(\n  (?:-[a-z], ?)?(--[a-z-]+))");
    flags[command].erase("--help");
  }
  return flags;
}

FlagsByCommand flags_in_synopsis(const std::string& synopsis) {
  FlagsByCommand flags;
  std::string command;
  for (const std::string& line : pieces_of(synopsis)) {
    if (line.starts_with("tacert ")) command = text_between(line, "tacert ", " ");
    flags[command].merge(flags_named(line));
  }
  return flags;
}

/// Gives `shared` to each command that `takers` names.
void share_flags(FlagsByCommand& flags, const std::string& takers, const ManualWords& shared) {
  for (const std::string& word : captures_in(takers, "([a-z]+)")) {
    if (flags.contains(word)) flags[word].insert(shared.begin(), shared.end());
  }
}

void check_against_help(FlagsByCommand documented) {
  for (const auto& [command, flags] : flags_in_help()) {
    INFO("the command " << command);
    CHECK(documented.contains(command));
    CHECK(documented[command] == flags);
    documented.erase(command);
  }
  for (const auto& [command, flags] : documented) FAIL_CHECK("there is no command " << command);
}

/// What bash offers for the last of these words.
ManualWords completions_of(const std::vector<std::string>& words) {
  const char* script = R"(source "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _tacert; echo "${COMPREPLY[@]}")";
  const std::string completion = TACERT_ROOT "/scripts/completion.bash";
  std::vector<std::string> arguments{"bash", "-c", script, completion, TACERT_PROGRAM};
  arguments.insert(arguments.end(), words.begin(), words.end());
  return captures_in(run_process(arguments, "", std::chrono::minutes(1)).out, R"((\S+))");
}

}  // namespace

TEST_CASE("the page of commands has the commands and flags of --help", "[manual]") {
  const std::string page = project_file("docs/commands.md");
  FlagsByCommand flags = flags_in_synopsis(text_between(page, "```\n", "```"));
  for (const std::string& row : pieces_of(text_between(page, "| flag | commands | effect |\n", "\n\n"))) {
    const std::vector<std::string> cells = pieces_of(row, '|');
    share_flags(flags, cells.at(2), flags_named(cells.at(1)));
  }
  check_against_help(flags);
  CHECK(captures_in(text_between(page, "| command | what it does |", "\n\n"), R"(\n\| \[?`([a-z]+)`)") ==
        commands_in_help());
}

TEST_CASE("the man page has the commands and flags of --help", "[manual]") {
  const std::string page = std::regex_replace(project_file("docs/tacert.1"), std::regex(R"(\\f[BIR]|\\)"), "");
  FlagsByCommand flags = flags_in_synopsis(text_between(page, ".nf\n", ".fi"));
  std::string takers;
  std::string previous;
  for (const std::string& line : pieces_of(text_between(page, ".SH OPTIONS\n", "\n.SH "))) {
    if (line.starts_with(".SS ")) takers = line;
    if (previous == ".TP") share_flags(flags, takers, flags_named(line));
    previous = line;
  }
  check_against_help(flags);
  CHECK(captures_in(text_between(page, ".SH COMMANDS", "\n.SH "), R"(\.TP\n\.B ([a-z]+))") == commands_in_help());
}

TEST_CASE("the completion offers the commands, flags and choices of --help", "[manual]") {
  ManualWords first_words = commands_in_help();
  CHECK(completions_of({"help", ""}) == first_words);
  first_words.insert({"--help", "--version"});
  CHECK(completions_of({""}) == first_words);

  for (auto [command, flags] : flags_in_help()) {
    flags.insert("--help");
    CHECK(completions_of({command, "--"}) == flags);
    const std::string help = tacert(command + " --help").out;
    for (const std::string& line : captures_in(help, R"(\n  (\S+ :\{.*?\}))")) {
      INFO(command << " " << line);
      std::vector<std::string> words{command, ""};
      if (line.starts_with("--")) words.insert(words.begin() + 1, line.substr(0, line.find(' ')));
      CHECK(completions_of(words) == captures_in(line, "[{,]([^,}]+)"));
    }
  }
  CHECK(completions_of({"certify", "inv", ""}).empty());
  CHECK(completions_of({"hunt", "same", "--without", "arrays,sel"}) == ManualWords{"arrays,select"});
}

TEST_CASE("the page on hunting and the completion have the features of --help", "[manual]") {
  const ManualWords features = captures_in(text_between(tacert("hunt --help").out, "Features:", "\n\n"), R"((\S+))");
  CHECK(completions_of({"hunt", "same", "--without", ""}) == features);
  ManualWords listed;
  for (const std::string& row : pieces_of(text_between(project_file("docs/converters.md"), "| feature |", "\n\n"))) {
    listed.merge(captures_in(pieces_of(row, '|').at(1), "`([a-z-]+)`"));
  }
  CHECK(listed == features);
}

}  // namespace tacert::test
