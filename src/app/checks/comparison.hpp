#pragma once

#include "tactics/checker.hpp"

namespace tacert {

/// Decides a claim about a file. Where a conversion's theorem on all states asks more than the file can give, the
/// result is that of a second claim, about reachable states, with a note.
Checked check_as_written(Checker& checker, Claim claim, const Loading& loading = {});

/// All that `compare` and `certify --target` ask of a claim: `check_as_written`, then `no-new-aborts` and the warnings.
Checked check_against_file(Checker& checker, Claim claim, const Loading& loading);

}  // namespace tacert
