#pragma once

#include "diff/review.hpp"

namespace tacert {

/// The queries of the old file, and then those that only the new one has. `proof` is that of equivalence, or null;
/// without one, no answer is sure to be kept.
std::vector<QueryAnswer> query_answers(const EditList& list, BySide<const Network*> models, const Checked* proof);

}  // namespace tacert
