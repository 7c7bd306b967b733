#pragma once

#include "matching/given_names.hpp"
#include "matching/naming.hpp"

namespace tacert {

/// Gives the target's events the names of their partners, and lists those without one. Partners stand in the same
/// place.
///
/// In one process an event may have another partner than `events` gives it, as TChecker's `meet` is UPPAAL's `meet!` in
/// the sender and `meet?` in the receiver.
void share_events(BySide<Party>& parties, const Pairing& events, GivenNames& given, const Guess& guess,
                  NameMatch& match);

}  // namespace tacert
