// What the pages say of the repository: their links, and the sizes of folders.

#include <algorithm>
#include <cctype>
#include <regex>

#include "io/files.hpp"
#include "manual/reading.hpp"
#include "support/catch.hpp"

namespace tacert::test {
namespace {

/// As GitHub makes them of the headings.
ManualWords anchors_of(const std::string& page) {
  ManualWords anchors;
  for (const std::string& heading : captures_in(without_code_blocks(page), R"(\n#+ (.*))")) {
    std::string anchor = std::regex_replace(heading, std::regex(R"([^\w -])"), "");
    for (char& each : anchor) each = each == ' ' ? '-' : static_cast<char>(std::tolower(each));
    anchors.insert(anchor);
  }
  return anchors;
}

}  // namespace

TEST_CASE("the manual's links lead somewhere, and the README has one to each page", "[manual]") {
  const std::string readme = project_file("README.md");
  for (const std::string& page : manual_pages()) {
    if (page != "README.md") CHECK_CONTAINS(readme, "](" + page + ")");
    const std::filesystem::path path = TACERT_ROOT "/" + page;
    for (const std::string& link : captures_in(without_code_blocks(read_file(path)), R"(\]\(([^ ):]+)\))")) {
      INFO(page << " links to " << link);
      const std::size_t hash = link.find('#');
      const std::filesystem::path target = hash == 0 ? path : path.parent_path() / link.substr(0, hash);
      REQUIRE(std::filesystem::exists(target));
      if (hash != std::string::npos) CHECK(anchors_of(read_file(target)).contains(link.substr(hash + 1)));
    }
  }
}

TEST_CASE("the sizes of the trusted folders are right to a tenth", "[manual]") {
  const std::string page = project_file("docs/evaluators.md");
  const std::regex row(R"(\n\| `([a-z/]+)` \| (\d*),?(\d{3}) \|)");
  int folders = 0;
  std::ptrdiff_t kernel = 0;
  for (std::sregex_iterator each(page.begin(), page.end(), row); each != std::sregex_iterator(); ++each, ++folders) {
    std::ptrdiff_t lines = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(TACERT_ROOT "/" + each->str(1))) {
      const std::string text = file.path().string().ends_with("pp") ? read_file(file.path()) : "";
      lines += std::count(text.begin(), text.end(), '\n');
    }
    INFO(each->str(1) << " has " << lines << " lines");
    CHECK(10 * std::abs(lines - std::stol(each->str(2) + each->str(3))) <= lines);
    if (page.find("### The link") > static_cast<std::size_t>(each->position())) kernel += lines;
  }
  CHECK(folders == 18);
  CHECK(kernel <= 13'500);
}

}  // namespace tacert::test
