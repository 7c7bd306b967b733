#include "support/tables.hpp"

#include <sstream>

#include "parsing/read_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace tacert::test {

std::string warnings_under(const ProcessResult& result) {
  std::string found;
  std::istringstream lines(result.out);
  for (std::string line; std::getline(lines, line);) {
    if (line.find(": warning: ") != std::string::npos) found += line + "\n";
  }
  return found;
}

std::size_t check_rows() {
  std::istringstream rows(read_file("expected.tsv"));
  std::size_t count = 0;
  std::string row;
  for (std::getline(rows, row); std::getline(rows, row); ++count) {
    const std::string arguments = row.substr(0, row.find('\t'));
    const std::string allowed = row.substr(arguments.size() + 1, row.rfind('\t') - arguments.size() - 1);
    const ProcessResult result = tacert(arguments);
    std::string found =
        std::array{"proved", "refuted", "error", "unknown", "crashed"}.at(static_cast<std::size_t>(result.code));
    if (result.code == 0 && !arguments.starts_with("recheck") && !warnings_under(result).empty())
      found += ", with a warning";
    INFO(row << "\n" << result.out << result.err);
    CHECK_CONTAINS(" or " + allowed + " or ", " or " + found + " or ");
  }
  return count;
}

}  // namespace tacert::test
