#pragma once

#include <set>

#include "model/network.hpp"

// A channel `c` is read as the actions `c` and `c_recv`. Comments among the global declarations say where the network
// that was written had others:
//
//   // tacert-action: c? is a         the action of those who receive on c
//   // tacert-action: c! is b in P    that of P alone, which is in the syncs of c even if it has no such edge
//   // tacert-alone: c                a send on c that no one can receive is in no sync
//   // tacert-unused: d               an action without edges
//
// They may outlive an edit of the file, so none can change what the network does.

namespace tacert::uppaal {

constexpr std::string_view action_comment = "// tacert-action: ";
constexpr std::string_view alone_comment = "// tacert-alone: ";
constexpr std::string_view unused_comment = "// tacert-unused: ";

/// Reads them.
class FormerActions {
 public:
  explicit FormerActions(std::string_view global_text);

  /// The names of the processes that a comment puts on an end such as `c?`.
  std::vector<std::string> processes_on(const std::string& end) const;
  /// For a network whose channels have become actions and syncs. Throws `Fault` if a process would get one action for
  /// two things.
  void restore(Network& network) const;

 private:
  std::string name_of(const Network& network, ProcessId process, ActionId action) const;
  void rename(Network& network) const;

  /// By the end, and then by the process; an empty name stands for all.
  std::map<std::string, std::map<std::string, std::string>> names_;
  std::set<std::string> alone_;
  std::vector<std::string> unused_;
};

}  // namespace tacert::uppaal
