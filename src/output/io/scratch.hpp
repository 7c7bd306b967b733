#pragma once

#include <filesystem>

#include "io/interrupt.hpp"

namespace tacert {

/// A hidden folder for unfinished output, `.tacert-PID-N`. It goes with this object, or on an interrupt. A process
/// that is killed outright leaves it, and the next one to make a scratch folder in the same place removes it.
class Scratch {
 public:
  /// Throws `std::filesystem::filesystem_error` if it cannot be made.
  explicit Scratch(const std::filesystem::path& parent);

  /// For what is being built, and for the folder that it replaces, during the exchange.
  std::filesystem::path fresh() const;
  std::filesystem::path replaced() const;

 private:
  void remove();

  std::filesystem::path path_;
  /// Locked while the folder is in use, for runs that cannot see this process: on another host, or in a container.
  int lock_ = -1;
  Undo undo_;
};

/// Removes the scratch folders in `parent` whose processes are gone.
void remove_stale_scratch(const std::filesystem::path& parent);

}  // namespace tacert
