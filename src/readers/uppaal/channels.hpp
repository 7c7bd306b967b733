#pragma once

#include "model/network.hpp"
#include "uppaal/former_actions.hpp"
#include "uppaal/naming.hpp"

namespace tacert::uppaal {

/// Turns channels into actions and `Sync`s. Sending on `c` is the action `c`, and receiving is `c_recv`.
class Channels {
 public:
  static constexpr const char* receiving = "_recv";
  static constexpr const char* internal_name = "tau";

  explicit Channels(Network& network) : network_(network) {}

  /// Gives its number. `written` is as in `ChannelEnd`.
  Integer add(const NameWish& wish, const std::string& written, bool urgent, bool broadcast, Offset where);

  /// The action of an edge without a channel.
  ActionId internal();
  /// The action by which `process` sends or receives, on an edge of the transition at `where`.
  ActionId use(Integer channel, ProcessId process, bool sends, Offset where);

  /// Warns of the transitions that have no partner on any channel that they may denote. It must come before
  /// `add_idle_users`.
  void remark_on_unpartnered(std::vector<Remark>& remarks) const;
  /// Counts in the processes that a written file names for a channel, though they may have no edge on it.
  void add_idle_users(const FormerActions& former);
  /// Adds a `Sync` for each sender and receiver of a binary channel, and for each sender of a broadcast, with the
  /// receivers weak. Edges without a partner can never be taken, and go. Throws `ExprError` over the size limit.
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

  Network& network_;
  std::vector<Channel> channels_;
  /// Those of one transition of one process are adjacent.
  std::vector<Use> uses_;
  std::optional<ActionId> internal_;
  Wishes names_;
  std::size_t participants_ = 0;
};

}  // namespace tacert::uppaal
