#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

#include "model/errors.hpp"

namespace tacert {

/// The time that long work may take, and where it tells how far it has come.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  /// `total` is 0 where it is not known. Called from several threads.
  using Progress = std::function<void(std::string_view task, std::size_t done, std::size_t total)>;

  static constexpr const char* spent = "the time limit was reached";

  Budget() = default;
  Budget(std::optional<std::chrono::milliseconds> timeout, Progress progress) : progress_(std::move(progress)) {
    if (timeout) deadline_ = Clock::now() + *timeout;
  }

  std::optional<Clock::time_point> deadline() const { return deadline_; }

  bool is_spent() const { return deadline_ && Clock::now() >= *deadline_; }

  void check() const {
    if (is_spent()) throw LimitError(spent);
  }

  /// Cheap enough for an inner loop, since it acts on every 64th count only.
  void tick(std::string_view task, std::size_t done, std::size_t total = 0) const {
    if (done % 64 != 0) return;
    check();
    if (progress_) progress_(task, done, total);
  }

 private:
  std::optional<Clock::time_point> deadline_;
  Progress progress_;
};

}  // namespace tacert
