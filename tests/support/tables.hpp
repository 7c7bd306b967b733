#pragma once

#include "io/process.hpp"

namespace tacert::test {

/// The warnings under the verdict.
std::string warnings_under(const ProcessResult& result);

/// Runs each row of the workspace's `expected.tsv`, and checks its verdict. Gives their number.
std::size_t check_rows();

}  // namespace tacert::test
