#pragma once

#include <cstddef>
#include <ranges>
#include <type_traits>
#include <utility>

namespace tacert {

template <class... Values>
std::size_t hash_of(const Values&... values);

/// Hashes numbers, ranges, pairs and anything with a `hash()`. A hash only picks a bucket: `==` decides.
struct Hash {
  template <class Value>
  std::size_t operator()(const Value& value) const {
    if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
      return static_cast<std::size_t>(value);
    } else if constexpr (requires { value.hash(); }) {
      return value.hash();
    } else if constexpr (std::ranges::range<Value>) {
      std::size_t seed = 1;
      for (const auto& element : value) seed = mix(seed, (*this)(element));
      return seed;
    } else if constexpr (requires { value.first; }) {
      return hash_of(value.first, value.second);
    } else {
      return value.index;
    }
  }

  static std::size_t mix(std::size_t seed, std::size_t value) {
    seed = (seed ^ value) * 0x9e3779b97f4a7c15ULL;
    return seed ^ (seed >> 29U);
  }
};

template <class... Values>
std::size_t hash_of(const Values&... values) {
  std::size_t seed = 1;
  ((seed = Hash::mix(seed, Hash{}(values))), ...);
  return seed;
}

}  // namespace tacert
