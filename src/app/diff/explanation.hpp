#pragma once

#include "diff/review.hpp"

namespace tacert {

/// For a check that is not proved.
Explanation explain(const Checked& checked, bool with_chart);

}  // namespace tacert
