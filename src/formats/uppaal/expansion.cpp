#include "formats/uppaal/expansion.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/limits.hpp"

namespace tacert::uppaal {

void Expansion::Turns::forecast() {
  --left_;
  const std::size_t before = std::exchange(sure_, expansion_.sure());
  const std::size_t cost = sure_ - before;
  const std::optional<std::size_t> previous = std::exchange(cost_, cost);
  if (!previous) return;
  has_fallen_ = has_fallen_ || cost < *previous;
  if (!has_fallen_ && cost == *previous) expansion_.require_room(left_ * cost, where_);
}

void Expansion::require_room(std::size_t more, Offset where) const {
  if (work_ + more > limits::lowering)
    throw Fault(where, fmt::format("the model is over the expansion size limit of {} operations", limits::lowering));
}

}  // namespace tacert::uppaal
