#pragma once

#include "model/expr.hpp"

// What an edge does to the clocks and integers: the paper's reset set λ, widened to TChecker's statements.
//
// An update *fails* where an expression in it has no value, an integer would leave its range, or a clock
// would become negative. The edge is then disabled. No condition in an update reads a clock.

namespace tacert {

enum class Statement : std::uint8_t {
  sequence,  ///< each of `parts` in turn
  assign,    ///< target = value
  branch,    ///< if value then parts[0] else parts[1]
  loop,      ///< while value do parts[0]
  declare,   ///< sets every cell of the local array of `target` to 0
};

struct UpdateNode;

class Update : public Interned<UpdateNode> {
 public:
  /// The update that does nothing.
  Update();
  /// For the builders below.
  explicit Update(UpdateNode node);

  bool is_empty() const;
};

struct UpdateNode {
  Statement kind = Statement::sequence;
  Expr target{};
  Expr value{};
  std::vector<Update> parts{};

  // These follow from the fields above.
  bool has_loop = false;
  std::size_t depth = 1;
  std::size_t size = 1;

  bool operator==(const UpdateNode&) const = default;
  std::size_t hash() const { return hash_of(kind, target, value, parts); }
};

/// The turns for which an encoding follows each loop.
struct Unrolling {
  Unrolling(unsigned its_turns = 0, bool is_a_bound = true) : turns(its_turns), suffices(is_a_bound) {}

  unsigned turns;
  /// No loop takes more, which some query must show. Otherwise a loop that goes on may have any result.
  bool suffices;

  bool operator==(const Unrolling&) const = default;
};

Update sequence(const std::vector<Update>& updates);
/// A clock takes `t` or `y + t`, for a clock y and an integer term t.
Update assign(Expr target, Expr value);
Update reset(Variable clock);
Update branch(Expr condition, Update then, Update otherwise);
Update loop(Expr condition, Update body);
Update declare(Variable local);

/// What a statement adds to its target, if that is one integer cell and the amount a constant.
std::optional<Integer> amount_added(Update statement);

/// The parts of a sequence, else the statement itself.
std::vector<Update> statements(Update update);

}  // namespace tacert
