#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "model/errors.hpp"

namespace tacert {

/// The time that long work may take, and where it tells how far it has come.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  /// `total` is 0 where it is not known. Called from several threads.
  using Progress = std::function<void(std::string_view task, std::size_t done, std::size_t total)>;

  static constexpr const char* spent = "the time limit was reached";
  static constexpr const char* out_of_memory = "the memory ran out";

  /// While it lives, `poll` watches this budget on this thread.
  class InForce {
   public:
    explicit InForce(const Budget& budget) : previous_(std::exchange(in_force, &budget)) {}
    ~InForce() { in_force = previous_; }
    InForce(const InForce&) = delete;
    InForce& operator=(const InForce&) = delete;

   private:
    const Budget* previous_;
  };

  /// For code too deep to be handed a budget, such as the building of an expression. It looks at the clock once
  /// `work`, in steps of about a microsecond or less, has added up.
  static void poll(std::size_t work = 1) {
    unpolled += work;
    if (unpolled < 4'096) return;
    unpolled = 0;
    if (in_force != nullptr) in_force->check();
  }

  Budget() = default;
  Budget(std::optional<std::chrono::milliseconds> timeout, Progress progress) : progress_(std::move(progress)) {
    if (timeout) deadline_ = Clock::now() + *timeout;
  }

  /// For work that must not cost a verdict: `time` from now, but at most half of what is left.
  Budget shortened(Clock::duration time) const {
    Budget shorter = *this;
    const Clock::time_point now = Clock::now();
    shorter.deadline_ = now + (deadline_ ? std::min(time, (*deadline_ - now) / 2) : time);
    return shorter;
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
  static inline thread_local const Budget* in_force = nullptr;
  static inline thread_local std::size_t unpolled = 0;

  std::optional<Clock::time_point> deadline_;
  Progress progress_;
};

}  // namespace tacert
