#pragma once

#include "model/question.hpp"

// A relation speaks of both sides at once, and equal names imply nothing. So there the source's x is `source.x` and
// the target's `target.x`.

namespace tacert {

/// What the joint variables have beside those of the two sides, and what they leave out.
struct JointLayout {
  /// Variables that are declared alike, and equal in all related states. The source's stands for both.
  std::vector<BySide<Variable>> equal{};
  /// These processes write the index of each location that they enter to their `location_variable`.
  std::vector<ProcessId> located{};
};

Variable joint_variable(Side side, Variable own);
inline Cell joint_cell(Side side, Cell own) { return {joint_variable(side, own.variable), own.index}; }
/// `at.source.P`
Variable location_variable(const Question& question, Side side, ProcessId process);

/// Those of the source, then those of the target. Throws `ExprError` beyond the limit on cells.
Variables joint_variables(const Question& question, const JointLayout& layout = {});

/// The same question with both networks over the `joint_variables`, and with no map.
Question side_by_side(const Question& question, const JointLayout& layout = {});

}  // namespace tacert
