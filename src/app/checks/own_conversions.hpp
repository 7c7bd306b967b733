#pragma once

#include "checks/claims.hpp"

namespace tacert {

/// Certifies our own conversions of one model. A network is converted per process, or as its product, as the route of
/// `loading` says. If that is left open, a product that is cheap to check goes first, and any other last.
class OwnConversions {
 public:
  /// `source` is as `load_for_claim` gives it. The checker and `loading` must outlive this.
  OwnConversions(Checker& checker, Network source, const Loading& loading);

  /// `map`, unless it is null, takes the place of the conversion's own.
  Checked check(Conversion conversion, const MapFile* map);

 private:
  Checked check(Conversion conversion, const SharedNetwork& source, const MapFile* map, bool with_products,
                Patience patience = Patience::full);
  /// Makes the product, unless it has over `most` locations and edges.
  bool fits(std::size_t most);

  Checker& checker_;
  const Loading& loading_;
  SharedNetwork source_;
  SharedNetwork product_;
  /// The product is known to be larger than this.
  std::size_t larger_than_ = 0;
};

/// The claim about the conversion per process, for a network whose product does not fit. Throws `LimitError` unless it
/// is proved.
Claim proved_per_process(Checker& checker, Conversion conversion, SharedNetwork source, const Budget& budget);

}  // namespace tacert
