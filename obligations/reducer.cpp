#include "obligations/reducer.hpp"

#include <algorithm>

#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "model/side_by_side.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

struct SecondHalfFollows {
  static constexpr std::string_view statement = "after the first half of a split step, the second is always enabled";
  Expr guard;
  Update first;
  Interference others;
  /// I(m), and what it takes to enter m.
  Expr middle;
  Expr enters;
  /// It `enters` I(l′) under any semantics.
  Move second;

  bool operator==(const SecondHalfFollows&) const = default;
  std::size_t hash() const { return hash_of(guard, first, middle, second); }

  /// the first half leads from ν to ν′  ∧  (λ₂ fails at ν′  ∨  I(m) at ν′ differs from I(l′) at ν′[λ₂]  ∨  m may be
  /// entered at ν′ and φ₂ is false there)
  z3::expr violation(Encoder& encoder) const {
    const Effect& half = encoder.effect(first, others);
    const Effect whole = effect_of(second.update, half.after, encoder.unrolling());
    const z3::expr fails =
        any_of(encoder.context(),
               {negated(whole.succeeds), differ(half.after.satisfies(middle), whole.after.satisfies(second.enters)),
                both(half.after.satisfies(enters), negated(half.after.satisfies(second.guard)))});
    return all_of(encoder.context(), {encoder.now().satisfies(guard), half.succeeds, fails});
  }
};

std::vector<EdgeId> edges_out_of(const Process& process, LocationId location) {
  return process.edges.ids().where([&](EdgeId id) { return process.edges[id].source == location; });
}

Question reduce(const Reduction& reduction, Question question, const Budget& budget, Queries& queries) {
  require_premise(with_premises(question).hiding && !question.reduction, "only hidden parts can be taken out");
  BySide<SharedNetwork> results;
  for (const Side side : both_sides) {
    Reducer reducer(question, side, budget);
    for (const auto& [process, middle] : reduction.fused[side]) {
      std::optional<Queries> own = reducer.fusion(process, middle);
      if (!own) throw IllFormed("the halves of a step cannot be fused");
      std::ranges::move(*own, std::back_inserter(queries));
      reducer.fuse(process, middle);
    }
    for (const ProcessId process : reduction.listeners[side]) {
      require_premise(reducer.only_listens(process), "a process does more than listen");
      reducer.drop(process);
    }
    results[side] = std::make_shared<const Network>(std::move(reducer).finish());
  }
  std::tie(question.source, question.target) = std::pair(results.source, results.target);
  return question;
}

}  // namespace

Reducer::Reducer(const Question& question, Side side, const Budget& budget)
    : hiding_(question.hiding.value()),
      question_(question),
      side_(side),
      budget_(budget),
      network_(question.network(side)) {
  for (const Sync& sync : question.network(side).syncs) {
    for (const Sync::Participant& each : sync.participants) syncs_[{each.process, each.action}].push_back(&sync);
  }
  for (const BySide<Cell>& each : question.observed.integers) observed_.add_read(cell(each[side]));
  for (const ProcessId id : network_.processes.ids()) {
    const Process& process = network_.processes[id];
    Footprint cells;
    cells.add_used(Process{process.locations, {}});
    for (const Location& location : process.locations) {
      for (const Evaluated& each : location.evaluated) cells.add_read(each.formula);
      if (location.committed) with_committed_.insert(id);
    }
    for (const Edge& edge : process.edges) cells.add_read(may_abort_(edge.guard) ? edge.guard : Expr());
    for (const Cell each : cells.cells()) watchers_[each].insert(id);
    cells.add_used(process);
    for (const Cell each : cells.cells()) users_[each].insert(id);
  }
}

bool Reducer::has_other_user(const Users& users, const Footprint& cells, ProcessId process) {
  return std::ranges::any_of(cells.cells(), [&](Cell each) {
    return users.contains(each) && users.at(each).size() > users.at(each).count(process);
  });
}

std::optional<Footprint> Reducer::written_before(ProcessId process, const Edge& first, const Footprint& used,
                                                 const Footprint& written) const {
  const bool others_commit = with_committed_.size() > with_committed_.count(process);
  if (others_commit && network_.location(process, first.source).committed) return std::nullopt;
  std::set<std::pair<Events::value_type, bool>> others;
  for (const Sync* sync : syncs_[{process, first.action}]) {
    bool is_later = false;
    for (const Sync::Participant& each : sync->participants) {
      is_later |= each.process == process;
      if (each.process != process) others.insert({{each.process, each.action}, is_later});
    }
  }
  Footprint before;
  Footprint used_later;
  Footprint written_later;
  for (const auto& [event, is_later] : others) {
    const Process& own = network_.processes[event.first];
    for (const Edge& edge : own.edges) {
      if (edge.action != event.second) continue;
      if (own.locations[edge.source].committed || own.locations[edge.target].committed) return std::nullopt;
      (is_later ? written_later : before).add_written(edge.update);
      used_later.add_used(is_later ? edge.update : Update());
    }
  }
  return used_later.intersects(written) || written_later.intersects(used) ? std::nullopt : std::optional(before);
}

std::optional<Queries> Reducer::fusion(ProcessId process, LocationId middle) const {
  if (!network_.processes.has(process) || !network_.processes[process].locations.has(middle)) return std::nullopt;
  const Process& own = network_.processes[process];
  const std::vector<EdgeId> out = edges_out_of(own, middle);
  if (out.size() != 1) return std::nullopt;
  const Edge& second = own.edges[out[0]];
  const Location& at = own.locations[middle];
  const Location& end = own.locations[second.target];
  Footprint written;
  written.add_written(second.update);
  const bool is_alone = std::ranges::all_of(syncs_[{process, second.action}],
                                            [](const Sync* each) { return each->participants.size() == 1; });
  const bool is_hidden = at.hides_steps || hiding_.label_of({{process, second.action}}).empty();
  const bool looks_alike =
      hiding_.is_unobserved(process, at) || (!hiding_.is_unobserved(process, end) && !written.intersects(observed_) &&
                                             (!question_.observed.labels || have_same_labels(at, end)));
  const bool may_abort = may_abort_(second.guard) || may_abort_(at.invariant) || may_abort_(end.invariant) ||
                         !at.evaluated.empty() || !end.evaluated.empty() || !at.rates.empty();
  if (!at.urgent.is_true() || !(at.committed || network_.is_lone()) || at.initial || second.target == middle ||
      !is_alone || !is_hidden || !looks_alike || may_abort || has_other_user(watchers_, written, process))
    return std::nullopt;
  Footprint used;
  for (const Expr each : {at.invariant, end.invariant, second.guard}) used.add_read(each);
  const bool is_plain = second.guard.is_true() && !may_abort_(second.update) && !second.update->has_loop &&
                        at.invariant == end.invariant && !used.intersects(written);
  used.add_used(second.update);
  Queries queries;
  Distinct<SecondHalfFollows> goals(queries, budget_);
  for (const Edge& first : own.edges) {
    if (first.target != middle) continue;
    const std::optional<Footprint> before = written_before(process, first, used, written);
    if (!before) return std::nullopt;
    if (is_plain) continue;
    goals.add({first.guard,
               first.update,
               {before->cells(), {}},
               at.invariant,
               on_entering(at, question_.semantics(side_)),
               Move(own, out[0], Semantics::baseline)},
              {.side = side_, .process = process, .location = {}, .is_anywhere = true});
  }
  return queries;
}

void Reducer::fuse(ProcessId process, LocationId middle) {
  Process& own = network_.processes[process];
  const Edge second = own.edges[edges_out_of(own, middle).at(0)];
  std::erase_if(own.edges, [&](const Edge& each) { return each.source == middle; });
  for (Edge& first : own.edges) {
    if (first.target == middle)
      std::tie(first.target, first.update) = std::pair(second.target, sequence({first.update, second.update}));
  }
  own.locations[middle].committed = false;
  if (std::ranges::none_of(own.locations, &Location::committed)) with_committed_.erase(process);
  fused_.emplace(process, middle);
}

bool Reducer::only_listens(ProcessId process) const {
  if (network_.is_lone() || has_priorities(network_.processes)) return false;
  const Process& own = network_.processes.at(process.index);
  const auto is_passive = [&](LocationId id) {
    const Location& l = own.locations[id];
    return fused_.contains({process, id}) ||
           (l.invariant.is_true() && l.urgent.is_false() && !l.committed && l.rates.empty() && !l.hides_steps &&
            (!question_.observed.labels || l.labels.empty()));
  };
  const auto hides = [&](Events::value_type event) { return hiding_.actions.contains(event.second); };
  for (const Sync& sync : network_.syncs) {
    const auto found = std::ranges::find(sync.participants, process, &Sync::Participant::process);
    if (found == sync.participants.end()) continue;
    if (!found->weak && (sync.urgent || sync.participants.size() > 1)) return false;
    if (std::ranges::any_of(sync.strong_ones(), hides)) continue;
    Events others = sync.strong_ones();
    std::erase(others, std::pair(process, found->action));
    if (hides({process, found->action}) ||
        !std::ranges::includes(hiding_.label_of(others), hiding_.label_of({{process, found->action}})))
      return false;
  }
  Footprint written;
  for (const Edge& edge : own.edges) {
    const bool is_alone = syncs_[{process, edge.action}].empty();
    if (edge.update->has_loop || (is_alone && !hiding_.label_of({{process, edge.action}}).empty())) return false;
    written.add_written(edge.update);
  }
  return own.locations.ids().where(is_passive).size() == own.locations.size() && !may_abort_(own) &&
         std::ranges::any_of(own.locations, &Location::initial) && !written.intersects(observed_) &&
         !has_other_user(users_, written, process);
}

void Reducer::drop(ProcessId process) {
  Process& own = network_.processes[process];
  own = {{*std::ranges::find_if(own.locations, &Location::initial)}, {}};
  std::erase_if(fused_, [&](const auto& each) { return each.first == process; });
  for (Sync& sync : network_.syncs)
    std::erase_if(sync.participants, [&](const Sync::Participant& each) { return each.process == process; });
  std::erase_if(network_.syncs, [](const Sync& each) { return each.participants.empty(); });
}

Network Reducer::finish() && {
  for (const auto& [process, middle] : std::vector(fused_.rbegin(), fused_.rend())) {
    Process& own = network_.processes[process];
    own.locations.erase(own.locations.begin() + middle.index);
    for (Edge& edge : own.edges) {
      for (LocationId* l : {&edge.source, &edge.target}) l->index -= *l > middle ? 1U : 0U;
    }
  }
  return std::move(network_);
}

Question reduced(std::shared_ptr<const Reduction> reduction, const Budget& budget) {
  Queries unasked;
  Question question = reduce(*reduction, reduction->original, budget, unasked);
  question.reduction = std::move(reduction);
  return question;
}

Queries steps_fused(const Reduction& reduction, const Budget& budget, Variables& variables) {
  Queries queries;
  variables = reduce(reduction, side_by_side(reduction.original), budget, queries).source->variables;
  return queries;
}

}  // namespace tacert
