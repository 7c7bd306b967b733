#pragma once

#include "model/automaton.hpp"

namespace tacert {

/// Warns of the weights, exponential rates and erased values that the model's file has, as no written file does.
void warn_of_losses(const Header& model, const Warn& warn);

}  // namespace tacert
