#pragma once

#include <array>
#include <cstdint>

#include "model/vocabulary.hpp"

namespace tacert {

enum class Status : std::uint8_t { proved = 0, refuted = 1, bad_input = 2, unknown = 3, internal_error = 4 };

inline Status status_of(Verdict verdict) {
  constexpr std::array statuses{Status::proved, Status::refuted, Status::unknown};
  return statuses.at(static_cast<std::size_t>(verdict));
}

/// The status of several results: the first of 4, 2, 1, 3, 0 that occurs.
inline Status worse(Status a, Status b) {
  for (const Status each : {Status::internal_error, Status::bad_input, Status::refuted, Status::unknown}) {
    if (a == each || b == each) return each;
  }
  return Status::proved;
}

}  // namespace tacert
