#pragma once

#include "matching/naming.hpp"

namespace tacert {

/// The `Guess` of `--guess-names`.
std::vector<BySide<std::size_t>> guess_names(Pairing pairing, const Surroundings& around);

/// The `Naming` that a user asks for. It owns the map file, so it must outlive any plain copy.
class GivenNaming : public Naming {
 public:
  GivenNaming(std::optional<SourceText> map_text, bool guesses, Visibility seen = {});
  GivenNaming(const GivenNaming&) = delete;
  GivenNaming& operator=(const GivenNaming&) = delete;

 private:
  std::optional<SourceText> text_;
  std::optional<MapFile> file_;
};

}  // namespace tacert
