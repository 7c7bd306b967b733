#pragma once

#include <map>

#include "terms/automata.hpp"

// From syncs back to channels. A channel is accepted only if `Channels::connect` makes exactly its syncs of it.

namespace tacert::uppaal {

/// A channel that is yet to get a name.
struct Wire {
  /// The action that each process takes on it.
  using Ends = std::map<ProcessId, ActionId>;

  bool broadcast = true;
  bool urgent = false;
  /// It only names an action that is in no sync: sending on a broadcast channel needs no receiver.
  bool alone = false;
  /// As the file that it comes from has it, such as `grant[0]`, or else the name of an action.
  std::string hint{};
  Ends senders{};
  Ends receivers{};
};

/// An action of a process is on one wire at most, and only `tau` can be on none. Throws `InputError` for syncs that no
/// channel gives.
std::vector<Wire> wires_of(const NetworkView& network);

/// Ends the message of a refusal that does not apply to the product.
constexpr const char* flat_advice = "; --flat writes the product instead";

}  // namespace tacert::uppaal
