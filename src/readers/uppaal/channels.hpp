#pragma once

#include "terms/automata.hpp"
#include "uppaal/naming.hpp"

namespace tacert::uppaal {

// A channel `c` is read as the actions `c` and `c_recv`. Comments among the global declarations say where the network
// that was written had others:
//
//   // tacert-action: c? is a         the action of those who receive on c
//   // tacert-action: c! is b in P    that of P alone, which is in the syncs of c even if it has no such edge
//   // tacert-alone: c                a send on c that no one can receive is in no sync
//   // tacert-unused: d               an action without edges
//
// They may outlive an edit of the file, so none can change what the network does.

constexpr std::string_view action_comment = "// tacert-action: ";
constexpr std::string_view alone_comment = "// tacert-alone: ";
constexpr std::string_view unused_comment = "// tacert-unused: ";

/// Reads them.
class FormerActions {
 public:
  explicit FormerActions(std::string_view global_text);

  /// The actions that the comments give to an end such as `c?`, by the name of the process; an empty one stands for
  /// all.
  const std::map<std::string, std::string>& actions_on(const std::string& channel, bool sends) const;
  /// For a network whose channels have become actions and syncs. Throws `Fault` if a process would get one action for
  /// two things.
  void restore(Network& network) const;

 private:
  std::string name_of(const Network& network, ProcessId process, ActionId action) const;
  void rename(Network& network) const;

  /// By the end, and then by the process.
  std::map<std::string, std::map<std::string, std::string>> names_;
  std::set<std::string> alone_;
  std::vector<std::string> unused_;
};

/// Turns channels into actions and `Sync`s. Sending on `c` is the action `c`, and receiving is `c_recv`.
class Channels {
 public:
  static constexpr const char* receiving = "_recv";
  static constexpr const char* internal_name = "tau";

  explicit Channels(Network& network) : network_(network) {}

  /// Gives its number. `written` is as in `ChannelEnd`.
  Integer add(const NameWish& wish, const std::string& written, bool urgent, bool broadcast, Offset where);

  /// For `chan priority`. Without a channel, the level is that of `default`. Both throw `Fault`.
  void start_priorities(Offset where);
  void set_level(std::optional<Integer> channel, std::int32_t level, Offset where);

  /// The action of an edge without a channel.
  ActionId internal();
  /// The action by which `process` sends or receives, on an edge of the transition at `where`.
  ActionId use(Integer channel, ProcessId process, bool sends, Offset where);

  /// Warns of the transitions that have no partner on any channel that they may denote. It must come before
  /// `add_idle_users`.
  void remark_on_unpartnered(std::vector<Remark>& remarks) const;
  /// Before that: adds a `Sync` for each end of a channel on which no two processes can meet, and gives those
  /// channels. All receivers of a broadcast share one.
  std::vector<std::string> open_unpartnered();
  /// Counts in the processes that a written file names for a channel, though they may have no edge on it.
  void add_idle_users(const FormerActions& former);
  /// Adds a `Sync` for each sender and receiver of a binary channel, and for each sender of a broadcast, with the
  /// receivers weak. Edges without a partner can never be taken, and go. Throws `ExprError` over the size limit.
  /// Each edge also gets the level of its channel.
  void connect();
  /// Names the actions. Every channel counts, used or not, so that a name means the same in a model with other edges.
  void name_actions(std::vector<Remark>& remarks);

 private:
  struct End {
    std::size_t wish;
    std::optional<ActionId> action{};
    std::vector<ProcessId> processes{};
  };
  struct Channel {
    std::string written;
    bool urgent;
    bool broadcast;
    End senders;
    End receivers;
    Offset declaration;
    std::optional<std::int32_t> level{};
    bool is_open = false;
  };
  struct Use {
    std::size_t channel;
    ProcessId process;
    bool sends;
    Offset transition;
  };

  ActionId join(Channel& channel, ProcessId process, bool sends);
  bool has_partner(const Use& use) const;
  void connect(const Channel& channel);

  // In priorities.cpp.
  Table<ActionId, std::optional<std::int32_t>> listed_levels() const;
  /// Levels count from that of `default`. Gives the highest priority of an edge, if that is known.
  std::optional<Priority> rank_edges();
  /// Whether the order of some edges depends on a `default` that is not listed.
  bool lacks_default() const;
  void require_default() const;

  Network& network_;
  std::vector<Channel> channels_;
  /// Those of one transition of one process are adjacent.
  std::vector<Use> uses_;
  std::optional<ActionId> internal_;
  /// Where `chan priority` stands.
  std::optional<Offset> priorities_;
  std::optional<std::int32_t> default_level_;
  Wishes names_;
  std::size_t participants_ = 0;
};

}  // namespace tacert::uppaal
