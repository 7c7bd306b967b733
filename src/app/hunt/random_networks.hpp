#pragma once

#include <vector>

#include "hunt/sketch.hpp"

// Small networks in each format's own surface language, as writers for a `Sketch`, and the parts that they share.

namespace tacert {

Sample random_uppaal(Sketch& sketch);
/// With at least two processes, since tools and tacert name the actions of a lone one differently.
Sample random_tchecker(Sketch& sketch);

/// The skeleton of a process: its edges, between locations of which 0 is the initial one.
struct RandomProcess {
  struct Arrow {
    std::string key;
    std::size_t source;
    std::size_t target;
  };
  enum class Haste : std::uint8_t { none, urgent, committed };
  struct Place {
    std::string key;
    Haste haste;
  };

  std::string key;
  std::string name;
  std::vector<Arrow> edges;
  std::map<std::size_t, Place> locations;
};

/// From `least` to `most`, in alphabetical order.
std::vector<RandomProcess> random_processes(Sketch& sketch, std::size_t least, std::size_t most);

/// Leaves them as they are unless `feature` may be used.
void shuffle(Sketch& sketch, const std::string& key, Feature feature, std::vector<std::string>& items);

}  // namespace tacert
