// loop-bound: the unrolling suffices. If a proof says so, every other obligation rests on this one.

#include <algorithm>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct LoopsEnd {
  static constexpr std::string_view statement =
      "where the guard holds, each loop of the update ends within the unrolling";
  Expr guard;
  Update update;

  bool operator==(const LoopsEnd&) const = default;
  std::size_t hash() const { return hash_of(guard, update); }

  /// ν ⊨ φ  ∧  λ is unfinished at ν
  z3::expr violation(Encoder& encoder) const {
    return both(encoder.now().satisfies(guard), encoder.effect(update).unfinished);
  }
};

/// For each action of a process, what those before it in a sync may write.
class EarlierWrites {
 public:
  explicit EarlierWrites(const Network& network) : network_(network) {}

  /// The conjuncts of the edge's guard that still hold when its update starts.
  Expr guard_at_update(ProcessId process, const Edge& edge) {
    const auto [entry, is_new] = known_.try_emplace({process, edge.action});
    if (is_new) gather(process, edge.action, entry->second);
    const Footprint& written = entry->second;
    if (written.cells().empty()) return edge.guard;
    std::vector<Expr> parts = conjuncts(edge.guard);
    std::erase_if(parts, [&](Expr part) {
      Footprint read;
      read.add_read(part);
      return read.intersects(written);
    });
    return conjunction(parts);
  }

 private:
  void gather(ProcessId process, ActionId action, Footprint& written) const {
    std::set<Events::value_type> earlier;
    for (const Sync& sync : network_.syncs) {
      Budget::poll(sync.participants.size());
      const auto is_own = [&](const Sync::Participant& each) {
        return each.process == process && each.action == action;
      };
      const auto own = std::ranges::find_if(sync.participants, is_own);
      if (own == sync.participants.end()) continue;
      for (auto each = sync.participants.begin(); each != own; ++each) earlier.emplace(each->process, each->action);
    }
    for (const auto& [writer, event] : earlier) {
      for (const Edge& edge : network_.processes[writer].edges) {
        if (edge.action == event) written.add_written(edge.update);
      }
    }
  }

  const Network& network_;
  std::map<Events::value_type, Footprint> known_;
};

}  // namespace

void add_loop_bound(const Network& network, Side side, const Budget& budget, Queries& queries) {
  Distinct<LoopsEnd> goals(queries, budget);
  EarlierWrites earlier(network);
  for (const ProcessId process : network.processes.ids()) {
    for (const EdgeId id : network.processes[process].edges.ids()) {
      const Edge& edge = network.edge({process, id});
      if (edge.update->has_loop)
        goals.add({earlier.guard_at_update(process, edge), edge.update}, {side, process, edge.source, id});
    }
  }
}

}  // namespace tacert
