#pragma once

#include "search/zone_space.hpp"

namespace tacert {

/// What the search may forget about the clocks, so that it ends.
///
/// At the suspect locations it keeps whatever the obligations test there: the constants of the source, the
/// target and the map, and whether a clock equals what an edge sets it to. Extrapolation alone is unsound with
/// clock differences, so a zone is first split along each difference that is tested.
class Abstraction {
 public:
  /// A higher `precision` keeps more, for when a lower one has led to a path that no run follows.
  Abstraction(const Question& question, const ZoneSpace& space, const std::vector<LocationId>& suspects,
              unsigned precision);

  /// Whether the location graph leads from `location` to a suspect one. The search leaves out the others.
  bool matters(LocationId location) const { return matters_[location]; }

  /// Zones that together include `zone`, out of a finite set.
  std::vector<Zone> widened(Zone zone, LocationId location) const;

 private:
  enum class Use : std::uint8_t { enables, observed };

  void keep(Expr formula, LocationId location, Use use);
  void keep_difference(Expr constraint);
  void keep_source();
  void keep_suspect(LocationId location, const BySide<Outgoing>& outgoing);
  void propagate(const std::vector<LocationId>& suspects);
  void make_uniform(unsigned precision);

  const Question& question_;
  const ZoneSpace& space_;
  Table<LocationId, bool> matters_;
  Table<LocationId, ClockBounds> bounds_;
  std::vector<Difference> differences_;
  /// The largest amount that an assignment gives or adds to a clock, and whether one copies a clock.
  Integer largest_offset_ = 0;
  bool copies_clocks_ = false;
};

}  // namespace tacert
