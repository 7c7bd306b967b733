#pragma once

#include "matching/name_matcher.hpp"

namespace tacert {

/// Makes the names of two networks meet without their products. That takes a partner for each process.
class NetworkMatcher : public NameMatcher {
 public:
  /// Both have several processes. They and the map, which may be null, must outlive it.
  NetworkMatcher(const Network& source, const Network& target, const Naming& naming);

  /// Whether each process has a partner. If not, only `unmatched` may be called.
  bool is_whole() const { return is_whole_; }
  std::vector<std::string> unmatched() const { return match_.unmatched_lists(); }

  /// With the same variables as the target.
  const Network& source() const { return networks_.source; }
  /// The locations of the counterpart of `process`, named as their partners among those that it is `expected` to have.
  Process counterpart(ProcessId process, const Process& expected);

  /// The networks are gone after it. Throws `VariablesDiffer`.
  Matched finish();

 private:
  void put_target_in_order();

  bool is_whole_ = false;
  BySide<Network> networks_;
  /// For each process of the source.
  Table<ProcessId, ProcessId> partners_;
};

}  // namespace tacert
