#pragma once

// A search for a run on which two networks part. It takes each edge together with its partner, as one network over both
// sides' variables, so it is the search of `compare` and gets as deep. The other answers are looked at only along a run
// that it has found.

#include "interpreter/replay.hpp"
#include "search/explorations.hpp"
#include "search/influence.hpp"
#include "search/relations/partners.hpp"

namespace tacert {

class LockstepSearch {
 public:
  /// It looks near the `failed` sites, and at first only there. The first two must outlive it.
  LockstepSearch(const Replayer& sides, const Partners& partners, const std::vector<Site>& failed,
                 bool looks_everywhere);

  /// Goes on for about so much work, or until it has a strategy that wins.
  std::optional<Strategy> go_on(std::size_t work, const Budget& budget);
  const Explorations& explorations() const { return explorations_; }
  /// Those that move in the first run on which the two parted, although another answer keeps up with it.
  const std::vector<ProcessId>& movers_of_near_miss() const { return near_miss_; }
  /// Where steps are hidden: the first runs on which the two parted, and that no strategy follows.
  const std::vector<std::pair<Side, Run>>& partings() const { return partings_; }

 private:
  /// At the `ending` of a path, `side` can take the action or wait, and the other cannot. Or it only looks different.
  struct Parting {
    enum class Kind : std::uint8_t { action, delay, state };

    Kind kind;
    Side side;
    Ending ending;
    Events action{};
  };
  using Visit = std::function<bool(const Parting&)>;

  bool for_each_parting(const SymbolicState& state, const Visit& visit);
  bool in_delays(const SymbolicState& state, const BySide<Discrete>& at, const Visit& visit);
  bool in_actions(const SymbolicState& state, const BySide<Discrete>& at, const std::vector<Event>& events,
                  const Visit& visit);
  bool in_state(const SymbolicState& state, const BySide<Discrete>& at, const Visit& visit);
  std::optional<Run> run_along(const Path& path, const Parting& parting);
  std::optional<Strategy> with_hidden_steps(Side side, const Run& run);
  std::optional<Strategy> strategy_along(const Path& path, const Parting& parting);

  const Replayer& sides_;
  const Partners& partners_;
  Question joint_;
  Network network_;
  Suspects suspects_;
  bool looks_everywhere_;
  Influence influence_;
  Ceilings ceilings_;
  SymbolicSteps steps_;
  BySide<SymbolicSteps> own_steps_;
  ZoneSteps zones_;
  Explorations explorations_;
  BySide<bool> has_timed_hidden_steps_;
  std::vector<std::pair<Side, Run>> partings_;
  std::vector<ProcessId> near_miss_;
  bool may_continue_ = false;
};

}  // namespace tacert
