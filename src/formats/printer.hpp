#pragma once

#include <string>
#include <unordered_map>

#include "model/names.hpp"
#include "model/update.hpp"

namespace tacert {

/// `tchecker` is as its programs parse it. `c` is UPPAAL's syntax, which reports use too.
enum class Syntax : std::uint8_t { tchecker, c };

/// Variables that are written under another name than their own.
struct Alias {
  std::string name;
  /// With an index, even if it has one cell only.
  bool indexed = false;
};
using Renaming = std::unordered_map<Variable, Alias, Hash>;

std::string to_text(Expr expr, Syntax syntax = Syntax::c, const Renaming& renaming = {});

/// In TChecker's syntax. Locals get names that differ from each other and from `taken`.
std::string to_text(Update update, const FreshNames& taken = {}, const Renaming& renaming = {});

/// Throws `InputError` for an expression of the model in `file` that no reader would take back.
void require_writable(Expr expr, const std::string& file);

/// The names of the variables, as written.
FreshNames names_of(const Variables& variables, const Renaming& renaming = {});

}  // namespace tacert
