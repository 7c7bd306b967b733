#pragma once

#include <string_view>
#include <system_error>

namespace tacert {

/// Whether `error` says that memory, or a thread, could not be had.
inline bool is_lack_of_memory(const std::exception& error) {
  if (const auto* refusal = dynamic_cast<const std::system_error*>(&error)) {
    return refusal->code() == std::errc::not_enough_memory ||
           refusal->code() == std::errc::resource_unavailable_try_again;
  }
  // Z3 has one class for all its errors.
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr || error.what() == std::string_view("out of memory");
}

}  // namespace tacert
