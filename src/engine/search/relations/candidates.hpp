#pragma once

// The lemmas that a relation may have. Houdini, after Flanagan and Leino, drops those that some move breaks, until the
// rest lasts. Linear equations are not dropped but combined, as in Karr's analysis, so that none has to be guessed.

#include "obligations/relation_lemmas.hpp"
#include "search/relations/partners.hpp"

namespace tacert {

/// Σ factor · cell + constant = 0
struct LinearEquation {
  std::map<Cell, Integer> factors;
  Integer constant = 0;

  Expr left_side() const;
  Expr formula() const;
};

struct CandidateLemma {
  /// Without a process it is global; without locations it is for all pairs of the process.
  std::optional<ProcessId> process;
  std::optional<TwoLocations> locations;
  /// It stands or falls as a whole.
  Expr formula;
  /// Its position among the claim's hints.
  std::optional<std::size_t> hint{};
  std::optional<LinearEquation> equation{};
  bool is_dropped = false;
};

class Candidates {
 public:
  /// `frame` has the pairs of locations, and no lemma.
  explicit Candidates(RelationLemmas frame) : frame_(std::move(frame)) {}

  const RelationLemmas& frame() const { return frame_; }
  void add(CandidateLemma candidate);
  void remove(const LocationPair& pair) { frame_.pairs[pair.process].erase(pair.locations); }
  /// With those that are left.
  RelationLemmas relation() const;

  const CandidateLemma& operator[](std::size_t index) const { return all_[index]; }
  /// The positions of those that are left, and have `conjunct` as a lemma after a move to `ends`.
  std::vector<std::size_t> with(Expr conjunct, const std::vector<LocationPair>& ends) const;
  /// Gives up the `broken` ones, which are in order. `value` gives that of a term in the state that breaks them.
  void drop(const std::vector<std::size_t>& broken, const std::function<std::optional<Integer>(Expr)>& value);

 private:
  /// A process and two locations by their indices, of which the last two or all three may be `anywhere`.
  using Where = std::array<std::uint32_t, 3>;
  static constexpr std::uint32_t anywhere = UINT32_MAX;
  static Where where(std::optional<ProcessId> process, std::optional<TwoLocations> locations);

  RelationLemmas frame_;
  std::deque<CandidateLemma> all_;
  std::unordered_map<std::pair<Where, Expr>, std::vector<std::size_t>, Hash> by_conjunct_;
};

}  // namespace tacert
