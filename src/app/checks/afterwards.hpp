#pragma once

#include "model/budget.hpp"
#include "terms/lack_of_memory.hpp"

namespace tacert {

/// For the work that follows a verdict. It must neither lose the verdict nor make it much slower.
class Afterwards {
 public:
  /// Make it before the work on the verdict starts.
  explicit Afterwards(const Budget& whole) : whole_(whole) {}

  /// As long as the verdict took and `more`, but at most half of the time that is left.
  Budget budget(std::chrono::milliseconds more) {
    if (!taken_) taken_ = Budget::Clock::now() - start_;
    return whole_.shortened(*taken_ + more);
  }

  /// Runs `work` with such a budget, and gives up on it at any limit.
  template <class Work>
  void attempt(std::chrono::milliseconds more, const Work& work) {
    const Budget own = budget(more);
    const Budget::InForce in_force(own);
    try {
      work(own);
    } catch (const std::exception& error) {
      if (dynamic_cast<const LimitError*>(&error) == nullptr && !is_lack_of_memory(error)) throw;
    }
  }

 private:
  const Budget& whole_;
  Budget::Clock::time_point start_ = Budget::Clock::now();
  std::optional<Budget::Clock::duration> taken_;
};

}  // namespace tacert
