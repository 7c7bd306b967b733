#pragma once

#include <string>
#include <vector>

// The ways in which a guess reads a name.

namespace tacert {

/// Words and numbers: `P_pid_1`, `pPid1` and `p[1]` part at the underscores, the capital and the digit.
using Tokens = std::vector<std::string>;

Tokens tokens_of(std::string_view name);
bool is_number(const std::string& token);

Tokens whole(Tokens tokens);
Tokens in_lower_case(Tokens tokens);
/// Each word with the numbers after it, in any order: `P_a_1_b_2` is `P_b_2_a_1`.
Tokens in_any_order(Tokens tokens);
/// Both are empty if a number would be dropped.
Tokens without_suffix(Tokens tokens);
Tokens without_prefix(Tokens tokens);
Tokens words_of(Tokens tokens);
Tokens numbers_of(Tokens tokens);

std::size_t longest_common_subsequence(const std::string& a, const std::string& b);

}  // namespace tacert
