#pragma once

#include "diff/review.hpp"

namespace tacert {

/// A proof of equivalence.
struct Equivalent {
  const Checked& checked;
  /// Whether the old model is proved to abort only where the new one does. It costs a check.
  std::function<bool()> has_no_lost_aborts;
};

/// The queries of the old file, and then those that only the new one has. Without a `proof`, no answer is sure to be
/// kept.
std::vector<QueryAnswer> query_answers(const EditList& list, BySide<const Network*> models, const Equivalent* proof);

}  // namespace tacert
