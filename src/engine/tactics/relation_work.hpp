#pragma once

#include "search/bisimilarity.hpp"
#include "search/relations/guesses.hpp"
#include "search/relations/lockstep.hpp"
#include "tactics/relation_houdini.hpp"

namespace tacert {

/// What the tactics for a relation keep from one round to the next.
struct RelationWork {
  /// The ways to get lemmas, the cheapest first.
  enum class Stage : std::uint8_t {
    plain,
    with_focus,
    counters,
    thorough,
    located,
    single_processes,
    with_neighbours,
    over
  };

  const Partners& partners(const Claim& claim) { return partners_ ? *partners_ : partners_.emplace(claim); }

 private:
  std::optional<Partners> partners_;

 public:
  Stage stage = Stage::plain;
  GuessPlan plan;
  std::optional<RelationHoudini> houdini;
  bool is_part_unfinished = false;
  /// Where moves had no answer under the first lemmas, and under the latest.
  std::vector<Site> first_failures;
  std::vector<Site> failures;
  /// The hints that have lasted under none of them.
  std::optional<std::map<std::size_t, Breach>> broken_hints;

  std::optional<LockstepSearch> lockstep;
  bool looks_everywhere = false;
  bool has_lockstep_ended = false;
  std::size_t lockstep_states = 0;
  std::vector<ProcessId> near_miss;

  std::optional<BisimilarityGame> game;
  bool has_game_ended = false;
  std::size_t game_size = 0;
};

}  // namespace tacert
