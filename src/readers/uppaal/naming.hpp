#pragma once

#include <map>

#include "terms/names.hpp"
#include "uppaal/syntax.hpp"

// The model has plain identifiers only, so `s.f` becomes `s_f`, which the file may declare as well.

namespace tacert::uppaal {

/// Spells names as TChecker allows them.
class Spelling {
 public:
  /// `global_text` may hold the names that `write_uppaal` had to change.
  explicit Spelling(std::string_view global_text);

  std::string operator()(std::string name, bool is_variable = false) const;

 private:
  std::map<std::string, std::string> former_names_;
};

/// Whether `name` consists of letters, digits and the characters in `also`, and starts with a letter.
bool is_identifier(const std::string& name, std::string_view also);

/// Things of one kind that want names.
class Wishes {
 public:
  /// Gives its position.
  std::size_t add(NameWish wish, Offset where);
  void settle(FreshNames reserved = {}) { names_ = distinct_names(wishes_, std::move(reserved)); }

  // These need `settle`.

  const std::string& name(std::size_t position) const { return names_.at(position); }
  /// Adds a warning if it has lost its name to another.
  void remark_on(std::size_t position, std::vector<Remark>& remarks) const;
  /// By origin, the names that are not those wished for.
  std::map<std::string, std::string> changed() const;

 private:
  std::vector<NameWish> wishes_;
  std::vector<Offset> offsets_;
  std::vector<std::string> names_;
};

}  // namespace tacert::uppaal
