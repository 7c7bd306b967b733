#pragma once

#include "conversions/conversions.hpp"

namespace tacert {

struct ConvertedNetwork {
  Network network;
  NetworkMap map;
  std::optional<Preconditions> preconditions{};
};

/// The result of converting per process is no network that tacert or UPPAAL can read.
class NotPerProcess : public InputError {
 public:
  using InputError::InputError;
};

/// Converts each process as if it were alone, and keeps the syncs and the committed locations. With several processes
/// that is wrong for some networks, which the checker finds out. Throws `NotPerProcess`.
ConvertedNetwork convert_per_process(Conversion conversion, const Network& source, unsigned unrolling,
                                     const Budget& budget = {});

/// The locations and the map of one of those processes, given its locations.
Converted locations_per_process(Conversion conversion, const Network& source, Process locations);

}  // namespace tacert
