#pragma once

#include "cli/terminal.hpp"

// Every command does its work in a child process. The work watches its budget and catches what it can, but Z3 may
// miss a deadline, and no process reliably survives a lack of memory. The parent does, and answers `unknown`.

namespace tacert {

/// The child's side.
class Worker {
 public:
  explicit Worker(int to_parent) : to_parent_(to_parent) {}

  /// The worker is ended shortly after the deadline of `budget`, if it has not called `hold` by then.
  void end_after(const Budget& budget);
  /// For output that must not be cut short. It does not return if it comes too late.
  void hold();

  /// Ends the worker at once, as if its work had returned `status`.
  [[noreturn]] static void finish(Status status);

  /// The parent gets the message whole or not at all.
  void tell(std::string_view message) const;

 private:
  int to_parent_;
  bool timed_ = false;
};

/// Runs `work` in a worker, and hands each of its messages to `hear`. Gives the status of the work, or why it did
/// not finish. An interrupt of either process ends both.
std::variant<Status, Setback> run_worker(const std::function<Status(Worker&)>& work,
                                         const std::function<void(std::string_view)>& hear);

/// For a command with one result, which is `unknown` if the worker does not finish.
Status run_in_worker(const Options& options, Status (*command)(const Options&, Worker&));

template <Status (*command)(const Options&, Worker&)>
Status in_worker(const Options& options) {
  return run_in_worker(options, command);
}

}  // namespace tacert
