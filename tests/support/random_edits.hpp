#pragma once

#include <cstdint>
#include <string>
#include <utility>

namespace tacert::test {

/// Two TChecker texts: a random network, and the same after one or two edits of its variables or its locations. An edit
/// is made at a random place, or with a slip, so it may or may not keep the behaviour. No constant is over 3.
std::pair<std::string, std::string> random_edit(std::uint64_t seed);
/// The same for edits that add steps: the event `h`, committed locations `half*`, and a process `Log`. Neither of
/// them has a step of its own where time can pass.
std::pair<std::string, std::string> random_hidden_edit(std::uint64_t seed);

}  // namespace tacert::test
