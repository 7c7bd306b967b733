#pragma once

#include "io/files.hpp"
#include "parsing/read_file.hpp"
#include "stored/json.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {

using Replacements = std::vector<std::pair<std::string, std::string>>;

/// Writes the files `old` and `new`, and gives the JSON of their `diff`.
inline Json review_of(const std::string& text, const Replacements& edits, const std::string& flags = "") {
  write_file("old", text);
  write_file("new", text);
  for (const auto& [before, after] : edits) replace_in("new", before, after);
  const ProcessResult result = tacert("diff old new --json" + (flags.empty() ? "" : " " + flags));
  INFO(result.err);
  REQUIRE(result.code != 2);
  return Json::parse(result.out);
}

/// A line `EFFECT KIND SUBJECT OLD-LINE NEW-LINE` for each edit.
inline std::string edit_lines(const Json& review) {
  std::string lines;
  for (const Json& each : review["edits"]) {
    for (const char* key : {"effect", "kind", "subject"}) lines += each[key].get<std::string>() + " ";
    lines += each["old_line"].dump() + " " + each["new_line"].dump() + "\n";
  }
  return lines;
}

/// Fischer's protocol with three processes. Its edges stand on lines 10 to 14.
inline std::string small_fischer() {
  std::string text = read_file(example("fischer.xta"));
  return text.replace(text.find("N = 14"), 6, "N = 3");
}

}  // namespace tacert::test
