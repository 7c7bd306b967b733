#pragma once

// The steps of a whole network from one location vector, for the queries on a set of symbolic states. They are those of
// its product, but no product is built.

#include "encodings/steps.hpp"
#include "obligations/problem.hpp"

namespace tacert {

struct VectorStep {
  Events action;
  /// With the conditions of those who stand by.
  Move move;
  LocationVector end;
};

std::vector<VectorStep> steps_at(const Problem& problem, Side side, const LocationVector& vector);
Wait wait_at(const Problem& problem, Side side, const LocationVector& vector);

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
