#pragma once

#include <string>
#include <vector>

#include "model/budget.hpp"

namespace tacert::certificate {

/// What a program from the PATH prints for `input`, if it ends with status 0. Otherwise this throws `LimitError`, with
/// a message that starts with the program's name. The program does not outlive this process or the budget.
std::string output_of(std::vector<std::string> command, const std::string& input, const Budget& budget);

}  // namespace tacert::certificate
