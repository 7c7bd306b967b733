#pragma once

// The rule for networks with a relation in the place of the map. docs/relations.md states it and proves it. The pairs
// of locations are the pieces of a `Problem`, so the conditions on readiness, commitment, observations and aborts are
// the map's. Those that would follow the map to its image ask for an answer that keeps the lemmas.

#include <z3++.h>

#include "encodings/steps.hpp"
#include "obligations/problem.hpp"

namespace tacert {

/// A process in a location, and its partner in one.
struct LocationPair {
  ProcessId process;
  std::pair<LocationId, LocationId> locations;

  auto operator<=>(const LocationPair&) const = default;
  std::size_t hash() const { return hash_of(process, locations); }
};

/// A start, a delay, a step, or standing by while others take one: each is a `Move` here.
struct MovesAreMatched {
  static constexpr std::string_view statement =
      "what one of two related states can do, the other can answer so that the lemmas hold";

  /// A move of each side, by their positions, and what is to be shown after the two.
  struct Match {
    BySide<std::size_t> moves;
    Expr lemmas;
    std::vector<LocationPair> ends;

    bool operator==(const Match&) const = default;
    std::size_t hash() const { return hash_of(moves.source, moves.target, lemmas); }
  };

  const Owners* owners;
  Expr premise;
  BySide<std::vector<Move>> moves{};
  /// The positions of the moves that need an answer.
  BySide<std::vector<std::size_t>> asked{};
  std::vector<Match> matches{};
  /// Before the updates run, others write anything to these cells that satisfies `assumed`.
  std::vector<Cell> written{};
  Expr assumed{};
  /// Or time passes, and some further processes let it, each in one of several ways.
  bool is_delay = false;
  std::vector<std::vector<Move>> waiting{};
  BySide<Stopwatches> stopwatches{};

  bool operator==(const MovesAreMatched&) const = default;
  std::size_t hash() const { return hash_of(premise, moves.source, moves.target, matches, written); }

  z3::expr violation(Encoder& encoder) const;
  /// The same with other lemmas, for a search for those. `keeps` gets each match, whether both of its moves are
  /// possible and agree, and the valuation after them. It gives whether the match is an answer.
  using Keeps = std::function<z3::expr(const Match&, const z3::expr&, const SymbolicValuation&)>;
  z3::expr violation(Encoder& encoder, const Keeps& keeps) const;
};

class RelationLemmaProblem {
 public:
  /// The lemmas and the budget must outlive it, and it its queries. Throws `IllFormed` if the lemmas do not fit.
  RelationLemmaProblem(const Question& question, const RelationLemmas& lemmas, const Budget& budget);

  /// Over the joint variables.
  const Question& question() const { return straight_.joint; }
  Queries queries_of(Obligation obligation) const;

 private:
  /// The relation as a `Problem`.
  struct View {
    Question joint;
    Owners owners{};
    /// For the processes with location variables, where they can be.
    ReachableInvariant scope{};
    std::optional<Problem> problem{};
  };

  /// `first` takes the place of the source.
  void prepare(View& view, Side first, const Question& question, const Budget& budget) const;

  const RelationLemmas& lemmas_;
  View straight_;
  /// For the aborts of a simulation, in which the sides have changed places.
  View mirrored_;
  /// For each process, the global lemmas that read something which it uses. Each is in at least one of these.
  Table<ProcessId, Expr> global_;
};

void add_moves_matched(Obligation obligation, const Problem& problem, const RelationLemmas& lemmas,
                       const Table<ProcessId, Expr>& global, const ReachableInvariant& scope, Queries& queries);

}  // namespace tacert
