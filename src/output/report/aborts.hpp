#pragma once

// Invalid evaluations in words.

#include "matching/claim.hpp"

namespace tacert {

/// ``the update `n++` gives n=4, outside its range [0,3]``
std::string abort_text(const Claim& claim, Side side, const Abort& abort);

/// That of the label at fault.
Position position_of(const Header& model, const Abort& abort);
/// The line that names an abort as the cause of a refutation, with its `file:line`. It calls the side `name`.
std::string reason_of_abort(const Claim& claim, Side side, const std::string& name, const Abort& abort);

/// For a refutation of `no-new-aborts` that does not count, as the side that aborts is a TChecker file.
std::string warning_of_new_abort(const Claim& claim, const Outcome& outcome);
std::string warning_of_open_abort(const Claim& claim, OriginId origin);
/// For one that a run of that side leads to.
std::string warning_of_abort(const Claim& claim, Side side, const Run& run, const Abort& abort);

}  // namespace tacert
