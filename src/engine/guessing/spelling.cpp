#include "guessing/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "model/budget.hpp"
#include "terms/source_text.hpp"

namespace tacert {
namespace {

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

}  // namespace

bool is_number(const std::string& token) { return is_digit(token[0]); }

Tokens tokens_of(std::string_view name) {
  Tokens tokens;
  char previous = '_';
  for (const char c : name) {
    const bool counts = is_digit(c) || (is_letter(c) && c != '_');
    const bool starts =
        previous == '_' || is_digit(c) != is_digit(previous) || (is_capital(c) && !is_capital(previous));
    if (counts && starts) tokens.emplace_back();
    if (counts) tokens.back() += c;
    previous = counts ? c : '_';
  }
  return tokens;
}

Tokens in_lower_case(Tokens tokens) {
  for (std::string& token : tokens) {
    for (char& c : token) c = is_capital(c) ? static_cast<char>(c | ' ') : c;
  }
  return tokens;
}

Tokens whole(Tokens tokens) { return tokens; }

Tokens in_any_order(Tokens tokens) {
  Tokens chunks;
  for (std::string& token : tokens) {
    if (chunks.empty() || !is_number(token)) {
      chunks.push_back(std::move(token));
    } else {
      chunks.back() += "_" + token;
    }
  }
  std::ranges::sort(chunks);
  return chunks;
}

Tokens without_suffix(Tokens tokens) {
  if (tokens.empty() || is_number(tokens.back())) return {};
  tokens.pop_back();
  return tokens;
}

Tokens without_prefix(Tokens tokens) {
  if (tokens.empty() || is_number(tokens[0])) return {};
  tokens.erase(tokens.begin());
  return tokens;
}

Tokens words_of(Tokens tokens) {
  std::erase_if(tokens, is_number);
  return tokens;
}

Tokens numbers_of(Tokens tokens) {
  std::erase_if(tokens, std::not_fn(is_number));
  for (std::string& token : tokens) token = fmt::format("{:0>20}", token);  // so that they sort by value
  return tokens;
}

std::size_t longest_common_subsequence(const std::string& a, const std::string& b) {
  Budget::poll(a.size() * b.size() / 64);
  std::vector<std::size_t> row(b.size() + 1);
  for (const char c : a) {
    std::size_t diagonal = 0;
    for (std::size_t column = 1; column <= b.size(); ++column)
      diagonal = std::exchange(row[column], c == b[column - 1] ? diagonal + 1 : std::max(row[column], row[column - 1]));
  }
  return row.back();
}

}  // namespace tacert
