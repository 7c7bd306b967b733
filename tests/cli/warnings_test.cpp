#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/program.hpp"

namespace tacert::test {

using nlohmann::json;

TEST_CASE("the warnings on both models reach the JSON, the page and the certificate") {
  const Workspace workspace;
  write_file("<a>.xta", xta("meta int i;", "guard i == 0;"));
  write_file("b.xta", xta("int i;", "guard i * i * i == 0;"));
  const ProcessResult result = tacert("compare <a>.xta b.xta --json --report page.html --certificate proof");
  REQUIRE(result.code == 0);
  const std::vector<std::string> warnings = json::parse(result.out)["warnings"];
  REQUIRE(warnings.size() == 2);
  CHECK(result.err == warnings[0] + "\n" + warnings[1] + "\n");
  CHECK_CONTAINS(warnings[0], "<a>.xta:1:10: warning: the meta variable");
  CHECK_THAT(read_file("page.html"), has_part("<li>&lt;a&gt;.xta:1:10: warning: the meta") && has_part("<li>b.xta:2:"));
  CHECK(json::parse(read_file("proof/manifest.json"))["warnings"] == warnings);
  const ProcessResult rechecked = tacert("recheck proof");
  CHECK(rechecked.code == 0);
  CHECK_CONTAINS(rechecked.out, warnings[1]);
}

TEST_CASE("every JSON result has its own model's warnings, once") {
  const Workspace workspace;
  write_file("m.xta", xta("meta int i;", "guard i == 0;"));
  write_file("endless.xta", xta("meta int i; void f() { while (i == 0); }", "assign f();"));
  const auto count = [](const std::string& arguments) {
    const std::string out = tacert(arguments + " --json").out;
    return json::parse(out.substr(out.rfind('\n', out.size() - 2) + 1)).at("warnings").size();
  };
  CHECK(count("certify inv m.xta") == 1);
  CHECK(count("semantics m.xta") == 1);
  CHECK(count("certify inv endless.xta") == 1);
  CHECK(count("compare m.xta missing.xta") == 1);
  CHECK(count("certify inv m.xta base.tck") == 0);
  CHECK(count("certify inv m.xta missing.xta") == 0);
}

}  // namespace tacert::test
