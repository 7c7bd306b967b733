#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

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
  /// Open addressing, with the hashes in the table: a search among millions of nodes reads only the one it finds.
  struct Store {
    struct Slot {
      std::size_t hash = 0;
      const Node* node = nullptr;
    };
    std::mutex mutex;
    std::deque<Node> nodes;
    /// A power of two, and at most half full.
    std::vector<Slot> slots = std::vector<Slot>(64);

    Slot& slot_for(std::size_t hash, const Node& node) {
      for (std::size_t index = hash;; ++index) {
        Slot& slot = slots[index & (slots.size() - 1)];
        if (slot.node == nullptr || (slot.hash == hash && *slot.node == node)) return slot;
      }
    }

    void grow() {
      for (const Slot& slot : std::exchange(slots, std::vector<Slot>(2 * slots.size()))) {
        if (slot.node != nullptr) slot_for(slot.hash, *slot.node) = slot;
      }
    }
  };

  static const Node* store(Node node) {
    static auto* const all = new Store;  // not freed: that only slows the exit
    const std::size_t hash = node.hash();
    const std::lock_guard lock(all->mutex);
    if (2 * all->nodes.size() == all->slots.size()) all->grow();
    auto& slot = all->slot_for(hash, node);
    if (slot.node == nullptr) slot = {hash, &all->nodes.emplace_back(std::move(node))};
    return slot.node;
  }

  const Node* node_;
};

}  // namespace tacert
