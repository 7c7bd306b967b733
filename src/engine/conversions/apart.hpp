#pragma once

#include "conversions/conversions.hpp"

namespace tacert {

struct ConvertedNetwork {
  Network network;
  NetworkMap map;
  std::optional<Preconditions> preconditions{};
};

/// The result of converting a process apart is no network that tacert or UPPAAL can read.
class NotApart : public InputError {
 public:
  using InputError::InputError;
};

/// Converts each process as if it were alone, and keeps the syncs and the committed locations. With several processes
/// that is wrong for some networks, which the checker finds out. Throws `NotApart`.
ConvertedNetwork convert_apart(Conversion conversion, const Network& source, unsigned unrolling,
                               const Budget& budget = {});

/// The locations and the map of one of those processes, without its edges.
Converted locations_apart(Conversion conversion, const Network& source, ProcessId process);

}  // namespace tacert
