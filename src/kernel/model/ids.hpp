#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace tacert {

/// A position in one kind of table. Ids of different kinds do not mix.
template <class Tag>
struct Id {
  std::uint32_t index = 0;

  Id() = default;
  explicit Id(std::size_t position) : index(static_cast<std::uint32_t>(position)) {}
  auto operator<=>(const Id&) const = default;
};

using LocationId = Id<struct LocationTag>;
using EdgeId = Id<struct EdgeTag>;
using ActionId = Id<struct ActionTag>;
using OriginId = Id<struct OriginTag>;
using ProcessId = Id<struct ProcessTag>;

/// The one process of a flat automaton.
inline constexpr ProcessId lone{};

/// The ids `first` to `last - 1`.
template <class Key>
class IdRange {
 public:
  struct Iterator {
    Key id;
    Key operator*() const { return id; }
    void operator++() { ++id.index; }
    bool operator==(const Iterator&) const = default;
  };

  IdRange(std::size_t first, std::size_t last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }

  std::vector<Key> where(const auto& is_wanted) const {
    std::vector<Key> wanted;
    for (const Key id : *this) {
      if (is_wanted(id)) wanted.push_back(id);
    }
    return wanted;
  }
  std::vector<Key> all() const {
    return where([](Key) { return true; });
  }

 private:
  Key first_;
  Key last_;
};

/// A vector indexed by one kind of id.
template <class Key, class Value>
class Table : public std::vector<Value> {
  using Base = std::vector<Value>;

 public:
  using Base::Base;

  decltype(auto) operator[](Key id) { return Base::operator[](id.index); }
  decltype(auto) operator[](Key id) const { return Base::operator[](id.index); }
  bool has(Key id) const { return id.index < this->size(); }
  IdRange<Key> ids() const { return {0, this->size()}; }

  Key add(Value value) {
    this->push_back(std::move(value));
    return Key(this->size() - 1);
  }
};

}  // namespace tacert
