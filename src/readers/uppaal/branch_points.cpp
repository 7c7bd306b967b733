// For UPPAAL's symbolic verifier a branch is a plain choice, whatever its weight. So each edge into a branch point, the
// stem, becomes one edge for each branch.

#include <fmt/core.h>

#include <algorithm>

#include "model/budget.hpp"
#include "model/footprint.hpp"
#include "model/limits.hpp"
#include "uppaal/network_builder.hpp"

namespace tacert::uppaal {
namespace {

/// What a statement does with a cell. Two statements of one of the first three kinds, with one number, commute.
enum class Touch : std::uint8_t { sets, raises, lowers, other };

void add_touches(Update update, Cell touched, std::set<std::pair<Touch, Integer>>& touches) {
  for_each_statement(update, [&](Update each) {
    Footprint used;
    used.add_read(each->target);
    used.add_read(each->value);
    if (!used.contains(touched)) return;
    const bool assigns = each->kind == Statement::assign && each->target == cell(touched);
    const std::optional<Integer> amount = assigns ? amount_added(each) : std::nullopt;
    if (assigns && each->value.as_number()) {
      touches.emplace(Touch::sets, each->value->value);
    } else {
      touches.emplace(!amount ? Touch::other : *amount > 0 ? Touch::raises : Touch::lowers, 0);
    }
  });
}

/// The updates of all the edges that one process has for one action.
struct Updates {
  void add(Update update) {
    if (!all.insert(update).second) return;
    written.add_written(update);
    used.add_used(update);
  }

  std::unordered_set<Update, Hash> all;
  Footprint written;
  Footprint used;
};

/// A cell on which the order of one of `a` and one of `b` may matter.
std::optional<Cell> rivalry(const Updates& a, const Updates& b) {
  for (const auto& [writer, user] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (const Cell each : writer->written.cells()) {
      if (!user->used.contains(each)) continue;
      std::set<std::pair<Touch, Integer>> touches;
      for (const Updates* updates : {&a, &b}) {
        Budget::poll(updates->all.size());
        for (const Update update : updates->all) add_touches(update, each, touches);
      }
      if (touches.size() > 1 || touches.begin()->first == Touch::other) return each;
    }
  }
  return std::nullopt;
}

}  // namespace

NetworkBuilder::Branches NetworkBuilder::branches_of(const Template& written,
                                                     const std::map<std::string, LocationId>& ids) {
  Branches branches;
  for (const TransitionSyntax& each : written.transitions) {
    if (!written.branch_points.contains(each.source)) continue;
    if (written.branch_points.contains(each.target)) unsupported(each.offset, "a branch that leads to a branch point");
    if (!ids.contains(each.target)) throw Fault(each.offset, "undeclared location at an end of this transition");
    if (!each.guard.empty()) unsupported(each.guard[0].offset, "a guard on a branch");
    if (!each.synchronisation.is(Node::Kind::none)) unsupported(each.synchronisation.offset, "a channel on a branch");
    refuse_late_selection(each);
    blaming(each.offset, [&] { add_branch(each, ids.at(each.target), 0, branches[each.source]); });
  }
  for (const TransitionSyntax& each : written.transitions) {
    if (written.branch_points.contains(each.target) && branches[each.target].empty())
      unsupported(written.branch_points.at(each.target), "a branch point without branches");
  }
  return branches;
}

void NetworkBuilder::add_branch(const TransitionSyntax& transition, LocationId target, std::size_t selected,
                                std::vector<Branch>& branches) {
  if (selected < transition.select.size()) {
    if (selected == limits::nesting)
      throw Fault(transition.select[selected].offset, "'select' is over the nesting depth limit");
    return lowering_.for_each_value(transition.select[selected],
                                    [&] { add_branch(transition, target, selected + 1, branches); });
  }
  branches.push_back({&transition, target, lowering_.update(transition.assignment)});
}

/// The edges of the last process from `first_stem` on are those of one transition.
void NetworkBuilder::join_branches(std::size_t first_stem, const std::vector<Branch>& branches) {
  auto& edges = network_.processes.back().edges;
  const std::vector<Edge> stems(edges.begin() + static_cast<std::ptrdiff_t>(first_stem), edges.end());
  edges.resize(first_stem);
  const Origin of_stem = network_.origins.back();
  network_.origins.pop_back();
  const TransitionSyntax* previous = nullptr;
  for (const auto& [written, target, update] : branches) {
    if (std::exchange(previous, written) != written) {
      Origin& origin = network_.origins.emplace_back(of_stem);
      const Label& own = written->assignment;
      origin.update += (origin.update.empty() || own.empty() ? "" : ", ") + own.text;
      if (of_stem.update.empty()) origin.update_at = position_of(own);
      std::ranges::copy(written->nails, std::back_inserter(origin.spots));
    }
    for (Edge edge : stems) {
      lowering_.spend(10 + edge.update->size + update->size, written->offset);
      if (!update.is_empty()) branch_updates_[{last_process(), edge.action}].emplace_back(update, written->offset);
      edge.target = target;
      edge.update = sequence({edge.update, update});
      edge.origin = OriginId(network_.origins.size() - 1);
      edges.push_back(edge);
    }
  }
}

/// The reference does not say whether a branch's update runs before or after those of the other participants.
void NetworkBuilder::require_commuting_branches() const {
  if (branch_updates_.empty()) return;
  std::set<std::pair<Events::value_type, Events::value_type>> partners;
  for (const Sync& sync : network_.syncs) {
    for (const Sync::Participant& own : sync.participants) {
      if (!branch_updates_.contains({own.process, own.action})) continue;
      for (const Sync::Participant& each : sync.participants) {
        if (&each != &own) partners.insert({{own.process, own.action}, {each.process, each.action}});
      }
    }
  }
  for (const auto& [own, partner] : partners) {
    const std::vector<std::pair<Update, Offset>>& branches = branch_updates_.at(own);
    Updates ours;
    Updates theirs;
    for (const auto& each : branches) ours.add(each.first);
    for (const Edge& edge : network_.processes[partner.first].edges) {
      Budget::poll();
      if (edge.action == partner.second) theirs.add(edge.update);
    }
    const std::optional<Cell> rival = rivalry(ours, theirs);
    if (!rival) continue;
    const auto uses_it = [&](const auto& each) {
      Footprint used;
      used.add_used(each.first);
      return used.contains(*rival);
    };
    unsupported(std::ranges::find_if(branches, uses_it)->second,
                fmt::format("a branch's update that may not commute with that of its sync partner {}: both use '{}', "
                            "and UPPAAL's reference does not say which runs first",
                            network_.process_names[partner.first], rival->name()));
  }
}

}  // namespace tacert::uppaal
