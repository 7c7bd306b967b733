#pragma once

#include <optional>

#include "terms/names.hpp"
#include "writers/uppaal/wiring.hpp"

namespace tacert::uppaal {

/// `name` without dots, and cut short if it is near utap's limit of 4,000 characters or over it.
NameWish writable_name(const std::string& name);

/// The names in a written file. UPPAAL has one space of names for all, where TChecker has one for each kind. Nothing in
/// a template hides a global name.
struct WrittenNames {
  struct Declared {
    std::string name;
    /// The process in whose template it is declared.
    std::optional<ProcessId> owner{};
  };
  /// A channel, or an array of them.
  struct ChannelArray {
    std::string name;
    std::vector<Integer> sizes;
    bool broadcast;
    bool urgent;
  };

  WrittenNames(const NetworkView& network, const std::vector<Wire>& wires);

  /// In the order of the model's declarations.
  std::vector<Declared> variables;
  std::vector<ChannelArray> channels;
  /// For each wire, as in a label: `grant[0]`.
  std::vector<std::string> wire_names;
  /// By their own names, in whichever process.
  std::unordered_map<std::string, std::string> locations;
  Table<ProcessId, std::string> processes;
  FreshNames taken;
  /// They let the reader restore the names that were changed, and the actions of a network.
  std::string comments;
};

}  // namespace tacert::uppaal
