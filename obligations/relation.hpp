#pragma once

// What the obligations on a relation R between whole states share. Together they say that R is a timed
// bisimulation or simulation which relates the initial states. Nothing is assumed of how R was found.

#include <z3++.h>

#include "encodings/valuation.hpp"
#include "obligations/location_vectors.hpp"

namespace tacert {

/// R at one pair of location vectors. Pairs with equal sets have equal handles.
class Related {
 public:
  Related(const std::vector<Cell>& integers, const JointValuations& valuations)
      : integers_(&integers), valuations_(&valuations) {}

  /// ν ∈ R
  z3::expr contains(const SymbolicValuation& valuation) const;
  /// ν ∈ R ∧ formula(ν), case by case. In each case the integers are numerals, so that they are computed at once and
  /// the cost is linear in the cases. Clocks that a case makes equal are one term.
  z3::expr somewhere(const SymbolicValuation& now,
                     const std::function<z3::expr(const SymbolicValuation&)>& formula) const;

  bool operator==(const Related&) const = default;
  std::size_t hash() const { return std::hash<const JointValuations*>()(valuations_); }

 private:
  const std::vector<Cell>* integers_;
  const JointValuations* valuations_;
};

/// For a weak relation, an answer of no step or of several, at one instant.
struct Reply {
  std::vector<Move> moves;
  Events label;
  LocationVector end;

  /// Each move can be taken after the one before, and `then` holds after the last. Loops are left open.
  z3::expr leads_to(SymbolicValuation now, Unrolling unrolling,
                    const std::function<z3::expr(const SymbolicValuation&)>& then) const;
};

/// A reply, and R at where it ends.
using RelatedReply = std::pair<const Reply*, Related>;

/// A claim of bisimilarity and its R, prepared for the obligations to read. All three must outlive it and its queries.
struct RelationProblem {
  /// The question must satisfy `with_premises`. Throws `IllFormed` if the relation does not fit.
  RelationProblem(const Question& checked, const Bisimulation& relation, const Budget& allowed);
  RelationProblem(const RelationProblem&) = delete;
  RelationProblem& operator=(const RelationProblem&) = delete;

  /// Empty where R has nothing.
  std::optional<Related> at(const LocationVector& source, const LocationVector& target) const;
  /// Those with `label` by which the other side may answer `side` and end in R, if the two are then at `pair`.
  std::vector<RelatedReply> related_replies(Side side, const BySide<LocationVector>& pair, const Events& label) const;
  /// Calls `visit(locations, related, site)` for each pair of R.
  template <class Visit>
  void for_each_pair(const Visit& visit) const {
    for (const auto& [pair, related] : pairs) {
      visit(BySide<LocationVector>{pair.first, pair.second}, related,
            Site{.process = lone, .location = pair.first[lone], .partner = pair.second[lone]});
    }
  }

  /// Over the joint variables.
  const Question question;
  const Budget& budget;
  const std::vector<Cell>& integers;
  BySide<JointMoves> moves;
  std::map<std::pair<LocationVector, LocationVector>, Related> pairs;
  /// By where they start. Standing still is among them if steps are hidden.
  BySide<std::map<LocationVector, std::vector<Reply>>> replies;
};

}  // namespace tacert
