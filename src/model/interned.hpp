#pragma once

#include <cstdint>
#include <mutex>
#include <unordered_set>

#include "model/hash.hpp"

namespace tacert {

/// A handle to the one stored copy of an immutable value, so two handles are equal exactly when their
/// values are. A product with millions of edges thus holds each guard once, and compares guards in one step.
/// The copies live until the process ends. Handles may be made and read from any thread.
template <class Node>
class Interned {
 public:
  const Node* operator->() const { return node_; }
  bool operator==(const Interned&) const = default;
  std::size_t hash() const { return std::hash<const Node*>{}(node_); }

 protected:
  explicit Interned(Node node) : node_(store(std::move(node))) {}

 private:
  static const Node* store(Node node) {
    static std::mutex mutex;
    static auto* const nodes = new std::unordered_set<Node, Hash>;  // not freed: that only slows the exit
    const std::lock_guard lock(mutex);
    return &*nodes->insert(std::move(node)).first;
  }

  const Node* node_;
};

}  // namespace tacert
