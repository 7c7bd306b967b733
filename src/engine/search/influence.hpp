#pragma once

// The variables that a search has to keep.

#include "model/analysis.hpp"
#include "model/network.hpp"

namespace tacert {

/// No guard and no update multiplies two variables.
bool is_linear(const Network& network);

struct Influence {
  /// `observed` are further variables whose values matter. The networks have the variables `declared`.
  Influence(const std::vector<const Network*>& networks, const Variables& declared, VariableSet observed);

  /// Those that occur in the networks, or are observed.
  Variables mentioned;
  /// The slots of the integers among them that are in the cone of influence, and of the others. The cone has what can
  /// decide a step or reach an observed variable.
  std::vector<std::size_t> cone;
  std::vector<std::size_t> ignored;
};

}  // namespace tacert
