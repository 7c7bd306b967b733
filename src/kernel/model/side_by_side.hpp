#pragma once

#include "model/question.hpp"

// A relation speaks of both sides at once, and equal names imply nothing. So there the source's x is `source.x` and
// the target's `target.x`.

namespace tacert {

Cell joint_cell(Side side, Cell own);

/// All those of the source, then all those of the target. Throws `ExprError` beyond the limit on cells.
Variables joint_variables(const Question& question);

/// The two automata of a flat claim, over `joint_variables`.
struct SideBySide {
  explicit SideBySide(const Question& question);

  Variables variables;
  BySide<Process> automata;
};

}  // namespace tacert
