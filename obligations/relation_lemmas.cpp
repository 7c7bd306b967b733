#include "obligations/relation_lemmas.hpp"

#include <algorithm>

#include "obligations/obligations.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

const JointLayout& with_fit(const JointLayout& layout, const Question& question) {
  BySide<VariableSet> seen;
  for (const BySide<Variable>& pair : layout.equal) {
    BySide<std::array<Integer, 5>> types{};
    for (const Side side : both_sides) {
      const Variable each = pair[side];
      const Declaration* declared = question.network(side).variables.find(each->name);
      require_premise(declared != nullptr && declared->variable == each && seen[side].insert(each).second,
                      "an equal variable is not declared, or has two partners");
      types[side] = {each.is_clock() ? 1 : 0, each->size, each->min, each->max, declared->initial};
    }
    require_premise(types.source == types.target, "equal variables are not declared alike");
  }
  std::set<std::string> names;
  for (const ProcessId id : layout.located)
    require_premise(!question.is_flat() && question.source->processes.has(id) &&
                        names.insert(question.source->process_names.at(id.index)).second,
                    "there is no such process");
  return layout;
}

Owners owners_in(const Question& question, const JointLayout& layout, Side first) {
  Owners owners;
  for (const Side side : both_sides) {
    const Side owner = side == first ? Side::source : Side::target;
    for (const Declaration& each : question.network(side).variables.declarations())
      owners.emplace(joint_variable(side, each.variable), owner);
    for (const ProcessId id : layout.located) owners.emplace(location_variable(question, side, id), owner);
  }
  for (const BySide<Variable>& each : layout.equal) owners.erase(joint_variable(Side::source, each.source));
  return owners;
}

/// A lemma that nobody else has goes to the first process, which thus asks whether it holds at the start and in delays.
Table<ProcessId, Expr> global_by_process(const Question& joint, const RelationLemmas& lemmas) {
  const std::vector<Expr> all = conjuncts(lemmas.global);
  std::unordered_map<Cell, std::vector<std::size_t>, Hash> readers;
  for (std::size_t index = 0; index < all.size(); ++index) {
    Footprint read;
    read.add_read(all[index]);
    for (const Cell each : read.cells()) readers[each].push_back(index);
  }
  Table<ProcessId, Expr> global(lemmas.pairs.size());
  std::vector<bool> is_taken(all.size());
  for (std::size_t place = all.empty() ? 0 : global.size(); place-- > 0;) {
    const ProcessId id(place);
    Footprint used;
    for (const Side side : both_sides) {
      used.add_used(joint.process(side, id));
      for (const BySide<Cell>& each : joint.observed.integers) used.add_read(cell(each[side]));
    }
    for (const auto& [locations, lemma] : lemmas.pairs[id]) used.add_read(lemma);
    std::set<std::size_t> own;
    for (const Cell each : used.cells()) own.insert(readers[each].begin(), readers[each].end());
    for (std::size_t index = 0; place == 0 && index < all.size(); ++index) {
      if (!is_taken[index]) own.insert(index);
    }
    std::vector<Expr> parts;
    for (const std::size_t index : own) {
      parts.push_back(all[index]);
      is_taken[index] = true;
    }
    global[id] = conjunction(parts);
  }
  return global;
}

}  // namespace

RelationLemmaProblem::RelationLemmaProblem(const Question& question, const RelationLemmas& lemmas, const Budget& budget)
    : lemmas_(lemmas),
      straight_{side_by_side(question, with_fit(lemmas.layout, question))},
      mirrored_{straight_.joint} {
  const Question& joint = straight_.joint;
  require_premise(lemmas.pairs.size() == joint.source->processes.size(), "the relation is for other automata");
  require_state_formula(lemmas.global, joint.source->variables);
  global_ = global_by_process(joint, lemmas);
  prepare(straight_, Side::source, question, budget);
  if (!question.criterion.simulation || !question.criterion.no_new_aborts) return;
  std::swap(mirrored_.joint.source, mirrored_.joint.target);
  std::swap(mirrored_.joint.criterion.source, mirrored_.joint.criterion.target);
  prepare(mirrored_, Side::target, question, budget);
}

void RelationLemmaProblem::prepare(View& view, Side first, const Question& question, const Budget& budget) const {
  view.owners = owners_in(question, lemmas_.layout, first);
  for (const ProcessId id : question.processes()) {
    const std::size_t size = question.process(first, id).locations.size();
    StateMap& cases = view.joint.map.emplace_back(size);
    ProcessInvariant& scope = view.scope.emplace_back();
    scope.states.resize(size);
    scope.assumed.resize(size, std::ranges::count(lemmas_.layout.located, id) > 0);
    for (const auto& [locations, lemma] : lemmas_.pairs[id]) {
      const BySide<LocationId> pair{locations.first, locations.second};
      require_premise(cases.has(pair[first]), "the relation is for other automata");
      require_state_formula(lemma, view.joint.source->variables);
      cases[pair[first]].push_back({conjunction({lemma, global_[id]}), pair[other(first)]});
      scope.states[pair[first]].push_back(lemma);
    }
  }
  view.problem.emplace(view.joint, budget, lemmas_.focus, nullptr, &view.owners).watched = lemmas_.layout.located;
}

Queries RelationLemmaProblem::queries_of(Obligation obligation) const {
  const Problem& problem = straight_.problem.value();
  Queries queries;
  if (obligation == Obligation::no_new_aborts && mirrored_.problem) {
    queries = tacert::queries_of(obligation, *mirrored_.problem, &mirrored_.scope);
    for (const auto& query : queries) {
      for (Site& site : query->sites) site.side = other(site.side);
    }
    return queries;
  }
  if (obligation == Obligation::observations_agree || obligation == Obligation::no_new_aborts)
    return tacert::queries_of(obligation, problem, &straight_.scope);
  add_moves_matched(obligation, problem, lemmas_, global_, straight_.scope, queries);
  if (problem.question.is_flat()) return queries;
  if (obligation == Obligation::delays_matched) {
    add_urgent_syncs(problem, nullptr, queries);
    add_shared_rates(problem, nullptr, queries);
  }
  if (obligation == Obligation::actions_matched) {
    add_attendance(problem, nullptr, queries);
    add_bystanders(problem, nullptr, queries);
    add_same_priorities(problem, queries);
  }
  return queries;
}

}  // namespace tacert
