#pragma once

#include "model/evidence.hpp"
#include "model/rates.hpp"
#include "obligations/query.hpp"
#include "obligations/sync_groups.hpp"

namespace tacert {

/// A union of sets of valuations, or all valuations. The list must outlive it.
class StateSet {
 public:
  StateSet() = default;
  explicit StateSet(const std::vector<Expr>& formulas) : formulas_(&formulas), hash_(hash_of(formulas)) {}

  const std::vector<Expr>& formulas() const;
  bool operator==(const StateSet& other) const {
    return formulas_ == other.formulas_ || formulas() == other.formulas();
  }
  std::size_t hash() const { return hash_; }

 private:
  const std::vector<Expr>* formulas_ = nullptr;
  std::size_t hash_ = hash_of(formulas());
};

/// The variables of a relation that just one side has, each with that side.
using Owners = std::unordered_map<Variable, Side, Hash>;

/// A claim, prepared for the obligations to read. The claim must outlive it and its queries.
struct Problem {
  /// The question must satisfy `with_premises`. Throws `IllFormed` if its map does not fit.
  /// Any choice of the processes in `focus` is sound; their queries are larger and more precise. With `its_owners`, the
  /// map's cases are those of a relation.
  Problem(const Question& checked, const Budget& allowed, const std::vector<ProcessId>& focus = {},
          Batcher its_batcher = nullptr, const Owners* its_owners = nullptr);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  /// Calls `visit(process, l, piece, image)` for each piece of the map that has an image; the rest is left to
  /// map-total.
  template <class Visit>
  void for_each_piece(const Visit& visit) const {
    for (const ProcessId process : question.processes()) for_each_piece(process, visit);
  }
  template <class Visit>
  void for_each_piece(ProcessId process, const Visit& visit) const {
    for (const LocationId l : question.map[process].ids()) {
      for (const Piece& piece : pieces[process].of(l)) {
        if (piece.image) visit(process, l, piece.where, *piece.image);
      }
    }
  }

  /// For a group that is asked whole, calls `visit(from, where, site)` for each combination of its participants'
  /// locations and pieces: the locations on both sides, and what is known of ν there.
  using VisitJoint = std::function<void(const BySide<LocationVector>&, Expr, const Site&)>;
  void for_each_joint_piece(const SyncGroup& group, const ReachableInvariant* invariant, const VisitJoint& visit) const;

  /// What the other processes ask of ν₀ for the side to start at all, if `process` is in focus; else true.
  Expr others_start(Side side, ProcessId process) const;

  /// What the scope says of ν when a group moves from `vector`: of its participants, and of the processes in focus
  /// outside it, none of which is committed unless a participant is.
  Expr before(const SyncGroup& group, const LocationVector& vector, const ReachableInvariant* invariant) const;
  /// What it says of ν when the source waits: the processes in focus beside `process` are not urgent.
  Expr before_delay(ProcessId process, const ReachableInvariant& invariant) const;

  const Question& question;
  const Budget& budget;
  Batcher batcher;
  /// Null for a map, which keeps all variables.
  const Owners* owners;
  Table<ProcessId, bool> in_focus;
  /// The processes of which a query about others may assume something. For a map, the first few in focus.
  std::vector<ProcessId> watched;
  Table<ProcessId, Pieces> pieces;
  BySide<JointMoves> moves;
  SyncGroups groups;
  /// On either side.
  RateSetters setters;
};

/// The valuations over which a query about a source location ranges: all, or those of an invariant assumed there.
StateSet scope_at(ProcessId process, LocationId location, const ReachableInvariant* invariant);

class SymbolicValuation;
z3::expr is_in(const StateSet& states, const SymbolicValuation& valuation);

}  // namespace tacert
