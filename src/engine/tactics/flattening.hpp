#pragma once

#include "product/product.hpp"

namespace tacert {

/// What `flatten` gives, or nothing if it meets the limit on a product's size. `why` then hears the message.
template <class Flatten>
auto unless_too_large(const Flatten& flatten, std::string* why = nullptr) -> std::optional<decltype(flatten())> {
  try {
    return flatten();
  } catch (const ProductTooLarge& error) {
    if (why != nullptr) *why = error.what();
    return std::nullopt;
  }
}

}  // namespace tacert
