// The page, the Markdown, the limits, and the arguments that git gives. docs/diff.md has recipes that run git itself.

#include "diff/reviews.hpp"

namespace tacert::test {

TEST_CASE("the page of diff draws both templates where the user drew them, and colours each edit") {
  const Workspace workspace;
  REQUIRE(tacert("diff --report page.html", {example("mutex.xml"), example("mutex-edited.xml")}).code == 1);
  const std::string page = read_file("page.html");
  CHECK_CONTAINS(page, R"(<circle cx="280" cy="140")");
  CHECK_CONTAINS(page, R"(<text x="150" y="62" fill="#c62828" font-weight="bold">x = 0, owner = me<)");
  CHECK_CONTAINS(page, R"(fill="#2e7d32" font-weight="bold">owner = 0, x = 0<)");
  CHECK_CONTAINS(page, "The run as a sequence chart");
}

TEST_CASE("users' text stays text in the page and the Markdown of diff") {
  const Workspace workspace;
  const std::string name = "<b>```x.xta";
  write_file("old.xta", small_fischer());
  write_file(name, small_fischer());
  replace_in(name, "x <= K", "x<K");
  const ProcessResult result = tacert("diff --markdown --report page.html old.xta", {name});
  CHECK(result.out.starts_with("### ```` <b>```x.xta ````: new-refines-old\n"));
  CHECK_CONTAINS(result.out, "\n````diff\n@@ <b>```x.xta:8  P: invariant of asking\n- x <= K\n+ x<K\n````\n");
  const std::string page = read_file("page.html");
  CHECK(page.find("<b>`") == std::string::npos);
  CHECK(page.find("x<K") == std::string::npos);
  CHECK_CONTAINS(page, "x&lt;K");
}

TEST_CASE("as a diff driver, diff gives status 0 and uses the repository's path") {
  const Workspace workspace;
  review_of(small_fischer(), {{"x > K", "x > K + 1"}});
  const auto drive = [](const std::string& old_file, const std::string& new_file, const std::string& more = "") {
    const ProcessResult result =
        tacert("diff -- models/a.xta " + old_file + " 1234 100644 " + new_file + " 0000 100644" + more);
    CHECK(result.code == 0);
    return result.out + result.err;
  };
  CHECK_CONTAINS(drive("old", "new"), "changes   models/a.xta:13  P: guard");
  CHECK_CONTAINS(drive("old", "new", " models/b.xta similarity"), "models/a.xta -> models/b.xta\n");
  CHECK(drive("/dev/null", "new") == "models/a.xta: the file is added, so there is nothing to compare\n");
  CHECK(drive("old", "/dev/null") == "models/a.xta: the file is deleted, so there is nothing to compare\n");
  replace_in("new", "K + 1", "L");
  CHECK_CONTAINS(drive("old", "new"), "models/a.xta:13:37: in template 'P': undeclared name 'L'");
  CHECK_CONTAINS(drive("old", "new"), "in the new version");
  CHECK_CONTAINS(drive("old", "new"), "\n+    waiting -> critical { guard x > L && owner == me; },\n");
}

TEST_CASE("diff gives status 2 for bad input, and writes over no input") {
  const Workspace workspace;
  review_of(small_fischer(), {});
  for (const char* arguments :
       {"old", "old new new", "old old old old new new new", "1 2 3 4 5 6 7", "old missing", "missing /dev/null",
        "old new --report new", "old new --observe nothing", "old new --hide nothing", "old new --json --markdown"})
    CHECK(tacert(std::string("diff ") + arguments).code == 2);
  CHECK(read_file("new") == small_fischer());
  CHECK(Json::parse(tacert("diff old missing --json").out)["verdict"] == "error");
}

TEST_CASE("where the time runs out, diff still lists the edits, as open") {
  const Workspace workspace;
  // The two differ only after a billion steps.
  const std::string text =
      "int[0,2000000000] n;\nprocess P() { state a, b; init a;\n"
      "trans a -> a { guard n < 2000000000; assign n++; },\na -> b { guard n == 1000000000; }; }\nsystem P;\n";
  const Json review = review_of(text, {{"n == 1000000000", "n == 1000000001"}}, "--timeout 1.5");
  CHECK(review["verdict"] == "unknown");
  CHECK(review["relation"] == "unknown");
  CHECK(edit_lines(review) == "open guard a -> b 4 4\n");
}

}  // namespace tacert::test
