#pragma once

#include <iosfwd>

#include "model/budget.hpp"
#include "model/outcome.hpp"

namespace tacert {

/// Goes up with each change to the text that a claim gives, be it in the encodings, the goals or their order.
constexpr int encoding_revision = 2;

/// Prints the queries of one claim as SMT-LIB 2 scripts. The text depends on the claim alone, and not on Z3's
/// version, because `recheck` compares it byte for byte with what is stored.
class Scripts {
 public:
  /// The claim, the outcome and the budget must outlive it. Of the outcome it reads how the queries were put: the
  /// unrolling, the relation or the invariant, and the processes concerned.
  Scripts(const Claim& claim, const Outcome& outcome, const Budget& budget);
  ~Scripts();
  Scripts(const Scripts&) = delete;
  Scripts& operator=(const Scripts&) = delete;

  /// Writes a script with one `check-sat` for each query, and gives their number.
  std::size_t write(std::ostream& out, const ObligationResult& result);

  /// One query to show a reader: for a refuted obligation one about the failing location, else the longest of the
  /// first few. Empty if there is none.
  std::string sample(const ObligationResult& result);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace tacert
