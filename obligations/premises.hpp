#pragma once

#include "model/claim.hpp"

// What the encodings take for granted. The readers refuse all this with a position. It is checked again because a proof
// rests on it.

namespace tacert {

/// Both throw `std::invalid_argument`.
void require_premise(bool premise, const char* what);
const Claim& with_premises(const Claim& claim);

}  // namespace tacert
