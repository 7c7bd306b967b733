#pragma once

#include "model/question.hpp"

namespace tacert {

/// f(l, ν) = (image, ν) exactly for the ν that satisfy `where`; without an image, f is undefined there.
struct Piece {
  Expr where;
  std::optional<LocationId> image;
};

/// The map without its order of cases. The pieces of a source location are disjoint, cover all valuations, and
/// have different images. Those of a relation need only have different images.
class Pieces {
 public:
  /// The pieces of the source locations that lead to one target location.
  struct Preimage {
    std::vector<LocationId> locations;
    std::vector<Expr> where;
  };

  /// For a relation, each case applies wherever its condition holds.
  Pieces(const StateMap& map, const Process& target, bool is_relation = false);

  const std::vector<Piece>& of(LocationId source) const { return pieces_[source]; }
  const Preimage& onto(LocationId target) const { return preimages_[target]; }

 private:
  Table<LocationId, std::vector<Piece>> pieces_;
  Table<LocationId, Preimage> preimages_;
};

}  // namespace tacert
