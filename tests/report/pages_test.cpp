#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {
namespace {

const char* const markup_file = "<img src=x onerror=alert(1)> \"&amp;'.tck";

/// Example 1 with markup of each language wherever a TChecker file has free text.
void write_model_with_markup() {
  write_file(markup_file, read_file("example1.tck"));
  replace_in(markup_file, "l1{}",
             "l1{urgent: : labels:</text></svg><script>alert(1)</script>,\"];\\N&lt;,$\\input%~^_ caf\xC3\xA9}");
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

void check_markup_is_text(const std::string& page) {
  CHECK(occurrences(page, "<script") + occurrences(page, "<img") == 0);
  CHECK_CONTAINS(page, "&lt;/text&gt;&lt;/svg&gt;&lt;script&gt;alert(1)&lt;/script&gt;");
  CHECK_CONTAINS(page, "\\N&amp;lt;");
}

/// The page as Chromium has it after loading.
std::string in_browser(const std::string& file, int width) {
  const std::string here = std::filesystem::current_path();
  const ProcessResult browser =
      run_process({"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
                   "--no-first-run", "--user-data-dir=" + here + "/profile",
                   "--window-size=" + std::to_string(width) + ",900", "--dump-dom", "file://" + here + "/" + file},
                  "", std::chrono::minutes(2));
  REQUIRE(browser.succeeded());
  return browser.out;
}

}  // namespace

TEST_CASE("drawings mark starts and urgency, and keep text as text") {
  const Workspace workspace;
  write_model_with_markup();
  for (const char* name : {"m.dot", "m.svg", "m.tex"}) REQUIRE(tacert("convert", {markup_file, "-o", name}).code == 0);
  CHECK_THAT(read_file("m.dot"), has_part("start0 -> l0") && has_part("peripheries=2"));
  check_markup_is_text(read_file("m.svg"));
  CHECK_THAT(read_file("m.tex"), has_part("location, urgent") && has_part("% initial") && !has_part("\\input"));
}

TEST_CASE("a report has both drawings, the run, the plot and the queries") {
  const Workspace workspace;
  REQUIRE(tacert("compare deep.tck deep-strict.tck --report r.html").code == 1);
  const std::string page = read_file("r.html");
  CHECK(occurrences(page, "<svg") == 3);
  CHECK(occurrences(page, "<td>wait 1</td>") == 40);
  CHECK_THAT(page,
             has_part("failing state: x=1, y=40") && has_part("the guard y &gt; 40 is false") && has_part("(assert "));
  CHECK(occurrences(page, "src=") + occurrences(page, "href=") + occurrences(page, "url(") == 0);
}

TEST_CASE("a report draws only part of a large model") {
  const Workspace workspace;
  std::string ring = "system:m\nevent:a\nclock:1:x\nprocess:P\nlocation:P:l0{initial:}\n";
  for (int index = 1; index < 600; ++index) {
    ring += "location:P:l" + std::to_string(index) + "\nedge:P:l" + std::to_string(index - 1) + ":l" +
            std::to_string(index) + ":a\n";
  }
  write_file("a.tck", ring);
  write_file("b.tck", ring + "edge:P:l30:l0:a\n");
  REQUIRE(tacert("compare a.tck b.tck --report r.html").code == 1);
  CHECK_THAT(read_file("r.html"),
             has_part("of its 600 locations are drawn") && has_part(">l30</text>") && !has_part(">l300</text>"));
  CHECK_CONTAINS(tacert("convert a.tck -o a.svg").err, "drawing size limit");
}

TEST_CASE("a browser shows markup in a report as text", "[.browser]") {
  const Workspace workspace;
  write_model_with_markup();
  REQUIRE(tacert("certify inv-original --report r.html", {markup_file}).code == 1);
  const std::string page = in_browser("r.html", 800);
  check_markup_is_text(page);
  CHECK_CONTAINS(page, "<h1>inv-original of &lt;img src=x onerror=alert(1)&gt; \"&amp;amp;'.tck</h1>");
  CHECK(occurrences(page, "</svg>") == 3);
}

TEST_CASE("a browser keeps the labels of a wide drawing legible, and the page within its window", "[.browser]") {
  const Workspace workspace;
  const int width = GENERATE(600, 1300);
  REQUIRE(tacert("certify inv --report r.html", {example("crossing.tck")}).code == 0);
  // The page allows no script, so this copy goes without that rule.
  replace_in("r.html", "Content-Security-Policy", "none");
  replace_in("r.html", "</body>", R"(<script>
    const sizes = [...document.querySelectorAll('.sides text')].map(t => t.getScreenCTM().a * t.getAttribute('font-size'));
    const page = document.documentElement;
    document.title = `labels ${sizes.length > 20 && Math.min(...sizes) > 11.5}, fits ${page.scrollWidth <= page.clientWidth}`;
    </script></body>)");
  CHECK_CONTAINS(in_browser("r.html", width), "<title>labels true, fits true</title>");
}

TEST_CASE("a name too long for Graphviz is shortened") {
  const Workspace workspace;
  const std::string name(40'000, 'n');
  write_file("long.tck", "system:m\nevent:a" + name + "z\nprocess:P\nlocation:P:l" + name + "{initial:}\nedge:P:l" +
                             name + ":l" + name + ":a" + name + "z\n");
  REQUIRE(tacert("convert long.tck -o long.svg").code == 0);
  CHECK_THAT(read_file("long.svg"), has_part("nnn...nnn") && has_part(" annn") && has_part("nnnz "));
  CHECK(tacert("certify inv long.tck --report r.html").err.empty());
}

TEST_CASE("what Graphviz has to say of a failure is passed on") {
  const Workspace workspace;
  write_file("dot", "#!/bin/sh\necho 'Error: trouble in init_rank' >&2; exit 1\n");
  std::filesystem::permissions("dot", std::filesystem::perms::owner_all);
  const auto with_path = [](const char* path) {
    return run_process({"env", path, TACERT_PROGRAM, "convert", "base.tck", "-o", "base.svg"});
  };
  const ProcessResult failed = with_path("PATH=.");
  CHECK(failed.code == 2);
  CHECK(failed.err == "base.tck: Graphviz's 'dot' ended with status 1: Error: trouble in init_rank\n");
  CHECK_CONTAINS(with_path("PATH=nowhere").err, "drawing needs Graphviz");
}

TEST_CASE("TikZ output compiles", "[.latex]") {
  const Workspace workspace;
  write_model_with_markup();
  REQUIRE(tacert("convert -o m.tex", {GENERATE(std::string(markup_file), example("crossing.tck"))}).code == 0);
  const ProcessResult latex =
      run_process({"pdflatex", "-halt-on-error", "-no-shell-escape", "m.tex"}, "", std::chrono::minutes(2));
  CHECK(latex.succeeded());
  CHECK_CONTAINS(latex.out, "m.pdf (1 page");
}

}  // namespace tacert::test
