#pragma once

#include <optional>

#include "parsing/text.hpp"

namespace tacert {

/// One line of a TChecker file, `keyword:field:…{key:value : …}`, as parts of its text.
struct DeclarationLine {
  std::string_view keyword;
  std::vector<std::string_view> fields;
  std::vector<std::pair<std::string_view, std::string_view>> attributes;
};

/// Cuts a file into declarations, without regard to what they mean.
class DeclarationLines {
 public:
  explicit DeclarationLines(const Text& source) : source_(source), rest_(source.text()) {}

  /// False at the end of the file.
  bool next(DeclarationLine& line);

 private:
  std::string_view until(std::string_view stops);
  bool take(char wanted);
  void read_attributes(DeclarationLine& line);

  const Text& source_;
  std::string_view rest_;
};

/// Throws `InputError` unless `text` is a TChecker identifier; `what` names its role.
void require_identifier(const Text& source, std::string_view text, std::string_view what);

}  // namespace tacert
