#pragma once

#include "edits/edits.hpp"

namespace tacert {

/// Which edits only make sense together, and which need others to go before them.
class EditGroups {
 public:
  /// `is_model` says whether the old model with some edits can be read.
  EditGroups(const EditList& list, const std::function<bool(const EditSet&)>& is_model);

  /// They divide the edits, and come in their order.
  std::vector<EditSet> groups() const;
  /// With their groups and all that they need: a use needs the new declaration, and a removal needs the uses gone.
  EditSet with_needs(EditSet edits) const;
  /// Joins the groups of the two.
  void tie(EditId a, EditId b);

 private:
  void tie_related(const EditSet& group);
  EditId root_of(EditId edit) const;

  const Edits& edits_;
  Table<EditId, EditId> parents_;
  Table<EditId, EditSet> needs_;
};

/// For each name that several groups use, those groups, the longest list first. Such edits may be harmless only
/// together, as when a variable gets other values throughout.
std::vector<std::vector<EditSet>> by_shared_names(const EditList& list, const std::vector<EditSet>& groups);

}  // namespace tacert
