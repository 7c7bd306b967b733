#pragma once

#include <string>
#include <unordered_map>

#include "model/update.hpp"
#include "terms/names.hpp"

namespace tacert {

/// `tchecker` is as its programs parse it. `c` is UPPAAL's syntax, which reports use too.
enum class Syntax : std::uint8_t { tchecker, c };

/// What becomes of a large subterm: "..." for a person to read; its whole text; or a name, as in `($1=a+b,$1*$1)`,
/// which only tacert reads.
enum class Large : std::uint8_t { elided, spelled_out, named };

/// Variables that are written under another name than their own.
struct Alias {
  std::string name;
  /// With an index, even if it has one cell only.
  bool indexed = false;
};
using Renaming = std::unordered_map<Variable, Alias, Hash>;

std::string to_text(Expr expr, Syntax syntax = Syntax::c, Large large = Large::elided, const Renaming& renaming = {});

/// In TChecker's syntax. Locals get names that differ from each other and from `taken`.
std::string to_text(Update update, Large large = Large::elided, const FreshNames& taken = {},
                    const Renaming& renaming = {});

/// Throws `InputError` for an expression of the model in `file` that no reader would take back.
void require_writable(Expr expr, const std::string& file, Position position);

/// The names of the variables, as written.
FreshNames names_of(const Variables& variables, const Renaming& renaming = {});

}  // namespace tacert
