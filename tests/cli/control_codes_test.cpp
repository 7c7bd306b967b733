#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

const std::string odd_name = "é\nproved: \x1b[31m\r\t\x7f\xc2\x9b.tck";
const std::string odd_name_shown = R"(é\nproved: \x1b[31m\r\t\u007f\u009b.tck)";

void check_no_controls(const ProcessResult& result) {
  const std::string text = result.out + result.err;
  CHECK(text.find_first_of("\x1b\r\t\x7f\x9b") == std::string::npos);
  CHECK_THAT(text, !has_part("é\n"));
}

}  // namespace

TEST_CASE("a name's control characters are spelled out in every result and message") {
  const Workspace workspace;
  std::filesystem::copy("example1.tck", odd_name);
  // Each ends with the word that takes the name.
  for (const std::string arguments : {"certify inv ",
                                      "certify inv-original ",
                                      "certify inv base.tck it's",
                                      "compare base-gap.tck ",
                                      "equiv base.tck ",
                                      "semantics ",
                                      "transform inv missing",
                                      "convert base.tck -o missing/",
                                      "convert base.tck -omissing/",
                                      "certify inv base.tck --report=missing/",
                                      "compare base.tck base.tck --map ",
                                      "recheck ",
                                      "recheck missing",
                                      "equiv base.tck base.tck --observe labels,",
                                      "hunt inv-original -o found",
                                      "hunt same --exec cat --without ",
                                      "hunt ",
                                      "paper ",
                                      "help ",
                                      ""}) {
    INFO(arguments);
    const std::size_t last = arguments.rfind(' ') + 1;
    const ProcessResult result = tacert(arguments.substr(0, last), {arguments.substr(last) + odd_name});
    CHECK_CONTAINS(result.out + result.err, odd_name_shown);
    check_no_controls(result);
  }
  CHECK_CONTAINS(tacert("certify inv", {"caf\xe9"}).err, R"(caf\xe9: cannot read it)");
}

TEST_CASE("so are those of the further files of a hunt, of a tool, and of a model") {
  const Workspace workspace;
  const ProcessResult found =
      tacert("hunt same --keep-going --count 25 --exec", {"sed 's/?//g; s/committed:/urgent:/'", "-o", odd_name});
  CHECK_CONTAINS(found.out, R"(\u009b-2.tck)");
  check_no_controls(found);

  const ProcessResult refused = tacert("hunt same --exec", {R"(printf '\033[2Jgone' >&2; false)"});
  CHECK_CONTAINS(refused.err, R"(\x1b[2Jgone)");
  check_no_controls(refused);

  write_file("odd.xml", "<nta><\xc2\x9bJ/></nta>");
  const ProcessResult unread = tacert("certify inv odd.xml");
  CHECK_CONTAINS(unread.err, R"(\u009bJ)");
  check_no_controls(unread);
}

TEST_CASE("JSON keeps the true name") {
  const Workspace workspace;
  const std::string name = GENERATE(std::string(odd_name), std::string("}\n"));
  const ProcessResult missing = tacert("certify inv --json", {name});
  CHECK(nlohmann::json::parse(missing.out)["message"].get<std::string>().starts_with(name + ": cannot read it"));
  std::filesystem::copy("example1.tck", name);
  for (const char* arguments : {"certify inv-original --json", "semantics --json"}) {
    const ProcessResult result = tacert(arguments, {name});
    CHECK(nlohmann::json::parse(result.out)["source"] == name);
    check_no_controls(result);
  }
}

}  // namespace tacert::test
