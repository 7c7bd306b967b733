#pragma once

#include <map>

#include "model/name_match.hpp"
#include "model/state.hpp"

// The evidence for and against strong timed bisimilarity. Neither counts until Z3 or the interpreter has checked it.

namespace tacert {

/// A set of valuations of both sides. For values of the relation's `integers`, it has a union of formulas.
using JointValuations = std::map<std::vector<Integer>, std::vector<Expr>>;

/// A relation between the states of two flat automata. Its cells and formulas use the names of `SideBySide`.
struct Bisimulation {
  /// The cells whose values it lists. The others can have any.
  std::vector<Cell> integers;
  /// By the location of the source and that of the target.
  std::map<std::pair<LocationId, LocationId>, JointValuations> pairs;
};

/// A step of one side, which the other has to answer with the same label.
struct Challenge {
  Side side{};
  Step step;
};

/// Two states that are not bisimilar, and why.
struct Round {
  BySide<State> states;
  /// None where something that is observed differs, or where the target aborts and the source does not.
  std::optional<Challenge> challenge{};
  /// The later rounds in which the answers end. There are none if the other side has no answer.
  std::vector<std::size_t> answers{};
};

/// An initial state that no initial state of the other side can keep up with. Equal subtrees may be shared.
struct Strategy {
  Side side{};
  State start;
  /// A round for each initial state of the other side.
  std::vector<std::size_t> answers{};
  std::vector<Round> rounds{};
};

}  // namespace tacert
