#pragma once

// The steps of a whole network from one location vector, for the queries on whole states. They are those of
// its product, but no product is built.

#include "encodings/steps.hpp"
#include "obligations/problem.hpp"

namespace tacert {

struct VectorStep {
  Events action;
  /// With the conditions of those who stand by, and with its blockers.
  Move move;
  LocationVector end;
  std::vector<ProcessEdge> edges;
};

std::vector<VectorStep> steps_at(const JointMoves& moves, Semantics semantics, const LocationVector& vector);
Wait wait_at(const JointMoves& moves, const LocationVector& vector);
/// Each vector of initial locations, with what it asks of ν₀.
std::vector<std::pair<LocationVector, Expr>> starts_of(const Network& network, Semantics semantics);
bool has_vector(const Network& network, const LocationVector& vector);

/// f takes the valuations that satisfy `where` to `image`, which is empty if f is undefined on them.
struct VectorPiece {
  Expr where;
  LocationVector image;
};

std::vector<VectorPiece> pieces_at(const Problem& problem, const LocationVector& vector);

/// Each adds the goals of its obligation at a vector of the source, for the valuations of one piece with an image.
void add_same_delays(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries);
void add_same_steps(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries);
void add_no_new_aborts(const Problem& problem, const BySide<LocationVector>& from, Expr piece, Queries& queries);

}  // namespace tacert
