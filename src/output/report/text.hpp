#pragma once

#include "report/narrative.hpp"

namespace tacert {

/// Colours text for a terminal, or leaves it alone.
class Palette {
 public:
  explicit Palette(bool coloured = false) : coloured_(coloured) {}

  std::string bold(const std::string& text) const { return paint("1", text); }
  std::string grey(const std::string& text) const { return paint("90", text); }
  std::string as(Verdict verdict, const std::string& text) const;
  std::string operator()(Verdict verdict) const { return as(verdict, name_of(verdict)); }

 private:
  std::string paint(const char* code, const std::string& text) const;
  bool coloured_;
};

/// Each obligation's verdict, then the narrative.
std::string text_report(const Claim& claim, const Outcome& outcome, const Palette& palette);

/// The sentences, the run and the word.
std::string text_of(const Narrative& narrative, const Palette& palette = Palette());

/// Rows in aligned columns; only the last column may hold colour.
std::string table_text(const std::vector<std::vector<std::string>>& rows, std::string_view indent);

}  // namespace tacert
