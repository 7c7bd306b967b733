// loop-bound: the unrolling suffices. Every other obligation rests on this one.

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "obligations/obligations.hpp"

namespace tacert {
namespace {

struct LoopsEnd {
  static constexpr std::string_view claim = "where the guard holds, each loop of the update ends within the unrolling";
  Expr guard;
  Update update;

  bool operator==(const LoopsEnd&) const = default;
  std::size_t hash() const { return hash_of(guard, update); }

  /// ν ⊨ φ  ∧  λ is unfinished at ν
  z3::expr violation(Encoder& encoder) const {
    return both(encoder.now().satisfies(guard), encoder.effect(update).unfinished);
  }
};

}  // namespace

void add_loop_bound(const Automaton& automaton, Side side, const Budget& budget, Queries& queries) {
  Distinct<LoopsEnd> goals(queries, budget);
  for (const EdgeId id : automaton.edges.ids()) {
    const Edge& edge = automaton.edges[id];
    if (edge.update->has_loop) goals.add({edge.guard, edge.update}, {side, edge.source, id});
  }
}

}  // namespace tacert
