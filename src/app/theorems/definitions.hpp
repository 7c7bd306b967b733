#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tacert {

/// SMT-LIB declarations and definitions in order, with their comments. SMT-LIB has no modules, so a variant of a theory
/// is made by adding a second definition of a name, which takes the place of the first.
class Definitions {
 public:
  struct Entry {
    /// What the command declares or defines. Empty for an assertion, and where there is no command.
    std::string symbol;
    /// The lines right above the command, or a paragraph of its own with the blank line after it.
    std::string comment;
    std::string command;
  };

  /// Each command starts a line, and its further lines are indented.
  void add(std::string_view text);
  /// Adds smt/`name`.smt2.
  void add_file(std::string_view name);

  const std::vector<Entry>& entries() const { return entries_; }
  std::string text() const;

 private:
  void put(Entry entry);

  std::vector<Entry> entries_;
};

}  // namespace tacert
