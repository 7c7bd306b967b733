#pragma once

#include <cstdint>
#include <string>
#include <utility>

namespace tacert::test {

/// Two TChecker texts of a network of two or three processes, which differ in one label, flag or sync. They have shared
/// clocks and integers, committed locations, weak and urgent syncs, and invariants that are false at the start.
std::pair<std::string, std::string> random_twins(std::uint64_t seed);

}  // namespace tacert::test
