#pragma once

#include "matching/pairing.hpp"

// UPPAAL's `c!` and `c?` are the two actions `c` and `c_recv`, but a user sees one channel.

namespace tacert {

bool is_receive(std::string_view action);
/// `c_recv` for `c` and for `c_emit`.
std::string receive_for(const std::string& send);

/// Where `c` has the partner `d` or `d_emit`, and `c_recv` and `d_recv` are left over, pairs those.
void pair_receives(Pairing& actions, Pairing::Cause cause);

}  // namespace tacert
