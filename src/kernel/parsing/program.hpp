#pragma once

#include "model/update.hpp"
#include "parsing/text.hpp"

// TChecker's expressions and statements. `part` is a part of `source.text()`. Errors throw `InputError`.

namespace tacert {

/// The bounds of a reachable invariant are sums of constants, and so may need more than 32 bits.
enum class Constants : std::uint8_t { narrow, wide };

Expr parse_formula(const Text& source, std::string_view part, const Variables& variables,
                   Constants constants = Constants::narrow);
Update parse_update(const Text& source, std::string_view part, const Variables& variables);

bool is_declaration_keyword(std::string_view name);
/// Whether `name` is a keyword of declarations or of statements.
bool is_tchecker_keyword(std::string_view name);

}  // namespace tacert
