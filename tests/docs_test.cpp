#include <regex>

#include "io/files.hpp"
#include "support/catch.hpp"

namespace tacert::test {

TEST_CASE("the sizes of the trusted folders are right to a tenth") {
  const std::string page = read_file(TACERT_ROOT "/docs/evaluators.md");
  const std::regex row(R"(\n\| `([a-z/]+)` \| (\d*),?(\d{3}) \|)");
  int folders = 0;
  for (std::sregex_iterator each(page.begin(), page.end(), row); each != std::sregex_iterator(); ++each, ++folders) {
    std::ptrdiff_t lines = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(TACERT_ROOT "/" + each->str(1))) {
      const std::string text = file.path().string().ends_with("pp") ? read_file(file.path()) : "";
      lines += std::count(text.begin(), text.end(), '\n');
    }
    INFO(each->str(1) << " has " << lines << " lines");
    CHECK(10 * std::abs(lines - std::stol(each->str(2) + each->str(3))) <= lines);
  }
  CHECK(folders == 10);
}

}  // namespace tacert::test
