#include "encodings/maps.hpp"

#include <algorithm>

namespace tacert {
namespace {

/// Case k applies where its condition holds and none before it does.
std::vector<Piece> pieces_of(const std::vector<MapCase>& cases, bool is_relation) {
  std::vector<Piece> pieces;
  const auto add = [&](Expr where, std::optional<LocationId> image) {
    if (where.is_false()) return;
    const auto same = std::ranges::find_if(pieces, [&](Piece each) { return each.image == image; });
    if (same == pieces.end()) {
      pieces.push_back({where, image});
    } else {
      same->where = disjunction({same->where, where});
    }
  };
  Expr none_before = truth(true);
  for (const MapCase& each : cases) {
    add(is_relation ? each.when : conjunction({none_before, holds(each.when)}), each.image);
    none_before = is_relation ? truth(false) : conjunction({none_before, negation(holds(each.when))});
  }
  add(none_before, std::nullopt);
  return pieces;
}

}  // namespace

Pieces::Pieces(const StateMap& map, const Process& target, bool is_relation) : preimages_(target.locations.size()) {
  for (const LocationId l : map.ids()) {
    pieces_.push_back(pieces_of(map[l], is_relation));
    for (const Piece& piece : pieces_.back()) {
      if (!piece.image) continue;
      preimages_[*piece.image].locations.push_back(l);
      preimages_[*piece.image].where.push_back(piece.where);
    }
  }
}

}  // namespace tacert
