#pragma once

#include <functional>
#include <list>

namespace tacert {

/// From now on, Ctrl-C and its kin run the pending `Undo`s and then end the process by that signal. Call it
/// before any other thread starts. After a fork, call it again: the parent's `Undo`s are then left to the parent.
void undo_on_interrupt();

/// Does what an interrupt by that signal does.
[[noreturn]] void end_by_signal(int signal);

/// Takes back unfinished work: when it goes out of scope, or when the process is interrupted.
class Undo {
 public:
  explicit Undo(std::function<void()> action);
  ~Undo();
  Undo(const Undo&) = delete;
  Undo& operator=(const Undo&) = delete;

 private:
  std::list<std::function<void()>>::iterator entry_;
};

/// Runs `step` to its end even if an interrupt arrives meanwhile.
void uninterrupted(const std::function<void()>& step);

}  // namespace tacert
