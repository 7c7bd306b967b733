#pragma once

// Invalid evaluations in words.

#include "model/outcome.hpp"

namespace tacert {

/// `gives n=4, outside its range [0,3]`
std::string cause_text(const Cause& cause);
/// ``the update `n++` gives n=4, outside its range [0,3]``
std::string abort_text(const Claim& claim, Side side, const Abort& abort);

/// The line that names the target's abort as the cause of a refutation, with its `file:line`.
std::string reason_of_abort(const Claim& claim, const Abort& abort);

/// For a refutation of `no-new-aborts` that does not count, as the target is a TChecker file.
std::string warning_of_new_abort(const Claim& claim, const Outcome& outcome);
std::string warning_of_open_abort(const Network& target, OriginId origin);
std::string warning_of_source_abort(const Claim& claim, const Run& run, const Abort& abort);

}  // namespace tacert
