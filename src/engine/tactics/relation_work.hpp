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

  /// The game in which as little as possible is hidden.
  struct PlainerGame {
    explicit PlainerGame(Question asked) : question(std::move(asked)) {}

    Question question;
    Replayer sides{question};
    BisimilarityGame game{sides};
  };
  std::unique_ptr<PlainerGame> plainer_game;
  bool has_plainer_game_ended = false;
  bool has_tried_observer_lemmas = false;
  bool has_observer_run = false;
  /// Runs that the other side may not match.
  std::vector<std::pair<Side, Run>> runs;
  /// The last in which the game has had a turn.
  std::size_t round_of_game = 0;

  /// The game has shown that answers at one instant do not suffice.
  bool has_near_miss() const { return game && game->near_miss(); }
};

}  // namespace tacert
