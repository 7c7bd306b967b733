#pragma once

#include <iosfwd>

#include "matching/name_match.hpp"
#include "terms/source_text.hpp"
#include "terms/state_maps.hpp"

// A map file has three kinds of line. A *state line* is `SOURCE -> TARGET [when CONDITION]`, for locations of the
// flattened models, or for `PROCESS.LOCATION` of a network: the first that matches wins, and the target `?` says that
// the map is undefined there. A *name line* is `KIND SOURCE -> TARGET`. A *hint* is `lemma FORMULA`. Faults throw
// `InputError`.

namespace tacert {

struct NameLine {
  NameKind kind{};
  /// Parts of the file's text. Both have one `*`, or neither has.
  BySide<std::string_view> names;

  bool is_pattern() const { return names.source.find('*') != std::string_view::npos; }
};

class MapFile {
 public:
  /// `text` must outlive it.
  explicit MapFile(const SourceText& text);

  const SourceText& text() const { return text_; }
  const std::vector<NameLine>& name_lines() const { return name_lines_; }
  /// The formulas of its hints.
  const std::vector<std::string_view>& hints() const { return hints_; }
  /// A file of name lines and hints alone leaves the map of states to the command.
  bool gives_states() const { return (name_lines_.empty() && hints_.empty()) || !state_lines_.empty(); }
  bool has_state_lines() const { return !state_lines_.empty(); }
  /// For models whose names are not known beforehand.
  void require_only_patterns() const;

  /// Whether its state lines are about the product of `source`: the first does not start with one of its processes.
  bool is_for_product_of(const Network& source) const;

  /// `implied`, with the state lines in the place of its cases for their locations. Conditions are over `variables`.
  NetworkMap states(NetworkMap implied, const Network& source, const Network& target, const Variables& variables) const;

  /// The text of a map file that says what `match` and the other lines of `given` do. `lemmas` replace its hints.
  static std::string keeping(const NameMatch& match, const MapFile* given,
                             const std::optional<std::string>& lemmas = {});

 private:
  const SourceText& text_;
  std::vector<NameLine> name_lines_;
  std::vector<std::string_view> state_lines_;
  std::vector<std::string_view> hints_;
};

/// A file of state lines only. A location without lines maps to its namesake.
NetworkMap read_map(const SourceText& text, const Network& source, const Network& target);

void write_map(std::ostream& out, const NetworkMap& map, const Network& source, const Network& target);

/// Fails at `name` in a map file, which the side's model does not have.
[[noreturn]] void refuse_unknown_name(const SourceText& text, std::string_view name, NameKind kind, Side side,
                                      const std::string& model, const std::vector<std::string_view>& known);

}  // namespace tacert
