#pragma once

#include <set>

#include "matching/map_file.hpp"
#include "matching/pairing.hpp"

namespace tacert {

/// Applies the name lines of a map file, and sees to it that none is passed over in silence.
class GivenNames {
 public:
  /// `file` may be null.
  explicit GivenNames(const MapFile* file);

  bool mention(NameKind kind) const;
  bool mention(NameKind kind, Side side, std::string_view name) const;
  /// What a plain line calls a location of `process` on the other side, or else its own name.
  std::string_view location_across(Side side, const std::string& process, std::string_view name) const;

  /// Pairs by the plain lines, then the namesakes, then by the patterns in their order. A line for a send
  /// also serves for its receive. The locations of a lone
  /// process may be written with its name or without, which `processes` then gives.
  void pair(Pairing& pairing, const BySide<std::string>& processes = {});

  /// The lines such as `action P@a -> b`, for the events of those two processes.
  void pair_own_events(Pairing& events);
  /// The lines that have paired something are about parts, and so not about the names of a product.
  void keep_for_parts();

  /// Where the other side is a product, and so has such names only as parts: each of `names` that a plain line gives a
  /// partner gets the partner's name. `joined` are the names of the two products, and `processes` those of the owner,
  /// for locations.
  void rename(NameKind kind, Side side, std::vector<std::string>& names, const BySide<std::vector<std::string>>& joined,
              NameMatch& match, const BySide<std::string>& processes = {});

  /// Throws `InputError` at the first plain line that has paired nothing.
  void require_all_used(const BySide<std::string>& files, bool with_locations) const;

 private:
  struct Line : NameLine {
    bool used = false;
    /// It has renamed a part, and so is not about a name of the product.
    bool is_for_part = false;
    bool source_has_it = false;
  };

  void pair_plainly(Line& line, Pairing& pairing, const BySide<std::string>& processes);

  const MapFile* file_;
  std::vector<Line> lines_;
  bool are_names_joined_ = false;
  /// For suggestions.
  BySide<std::set<std::pair<NameKind, std::string>>> known_;
};

}  // namespace tacert
