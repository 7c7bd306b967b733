// What the queries on lemmas are made of: the source's steps as formulas over its location variables.

#include "obligations/lemmas.hpp"

#include <algorithm>

#include "model/analysis.hpp"
#include "model/footprint.hpp"
#include "model/joint_moves.hpp"
#include "obligations/premises.hpp"

namespace tacert {

LemmaProblem::LemmaProblem(const Question& question, const Lemmas& lemmas, const Budget& budget)
    : source_(*question.source),
      semantics_(question.criterion.source),
      budget_(budget),
      places_(source_),
      context_(lemmas.context),
      moves_of_(source_.processes.size()) {
  require_premise(!question.is_flat(), "lemmas are for networks");
  for (const ProcessId id : context_) require_premise(source_.processes.has(id), "there is no such process");
  for (const Lemma& each : lemmas.all) assume(each);
  const JointMoves joint(source_);
  std::map<Events::value_type, std::vector<EdgeId>> by_action;
  for (const ProcessId process : source_.processes.ids()) {
    conditions_.push_back(conditions_of(process));
    std::vector<EdgeId> alone;
    for (const EdgeId id : source_.processes[process].edges.ids()) {
      const ActionId action = source_.edge({process, id}).action;
      (joint.is_synchronous(process, action) ? by_action[{process, action}] : alone).push_back(id);
    }
    add_moves({{{process, {}}}}, {alone});
  }
  for (const Sync& sync : source_.syncs) {
    std::vector<std::vector<EdgeId>> edges;
    for (const Sync::Participant& each : sync.participants) edges.push_back(by_action[{each.process, each.action}]);
    add_moves(sync, edges);
  }
}

void LemmaProblem::assume(const Lemma& lemma) {
  for (const Variable each : variables_read(lemma.formula)) {
    const Declaration* declared = source_.variables.find(each->name);
    require_premise(places_.process_at.contains(each) || (declared != nullptr && declared->variable == each),
                    "a lemma reads something that is no part of a state");
  }
  lemmas_[places_.processes_in(lemma.formula)].push_back(lemma.formula);
}

/// Each participant has one of its `edges` enabled, and `by` names it. A weak one may have none, and `by` is then past
/// its last edge. The updates run in turn, each only if its edge is named.
void LemmaProblem::add_moves(const Sync& sync, const std::vector<std::vector<EdgeId>>& edges) {
  Moves moves;
  std::vector<Expr> guards;
  std::vector<Expr> committed;
  std::vector<Expr> ready{truth(sync.urgent)};
  std::vector<Update> updates;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    const ProcessId process = sync.participants[index].process;
    const auto by = [&](Integer edge) { return comparison(cell(places_.by[process]), Relation::equal, number(edge)); };
    std::vector<Expr> enabled;
    std::vector<Expr> ways;
    for (const EdgeId id : edges[index]) {
      const Edge& edge = source_.edge({process, id});
      enabled.push_back(conjunction({places_.is_at(process, edge.source), holds(edge.guard)}));
      ways.push_back(conjunction({by(id.index), enabled.back()}));
      if (source_.location(process, edge.source).committed) committed.push_back(by(id.index));
      const Update arrive = assign(cell(places_.at[process]), number(edge.target.index));
      updates.push_back(branch(by(id.index), sequence({edge.update, arrive}), {}));
      for_each_statement(edge.update, [&](Update each) {
        Footprint written;
        if (each->kind == Statement::assign) written.add_written(each);
        for (const Cell cell : written.cells()) {
          writers_[cell].moves.insert(moves_.size());
          writers_[cell].processes[each->value.as_number()].insert(process);
        }
      });
    }
    if (sync.participants[index].weak) {
      ways.push_back(conjunction({by(places_.by[process]->max), negation(disjunction(enabled))}));
    } else {
      ready.push_back(disjunction(enabled));
    }
    guards.push_back(disjunction(ways));
    moves.processes.push_back(process);
    moves_of_[process].push_back(moves_.size());
  }
  moves.move.guard = conjunction(guards);
  moves.move.update = sequence(updates);
  moves.has_priority = disjunction(committed);
  moves.stops_time = conjunction(ready);
  moves_.push_back(std::move(moves));
}

LemmaProblem::Conditions LemmaProblem::conditions_of(ProcessId process) const {
  const auto where_it_is = [&](const auto& condition) {
    std::vector<Expr> cases;
    for (const LocationId l : source_.processes[process].locations.ids())
      cases.push_back(
          disjunction({negation(places_.is_at(process, l)), holds(condition(source_.location(process, l)))}));
    return conjunction(cases);
  };
  // Only the rate 0 has an effect, as the queries leave out whether rates are valid.
  Rates rates;
  for (const LocationId l : source_.processes[process].locations.ids()) {
    for (const auto& [clock, value] : source_.location(process, l).rates)
      rates.push_back({clock, choice(places_.is_at(process, l), value, number(1))});
  }
  return {where_it_is([&](const Location& l) { return start_condition(l, semantics_); }),
          where_it_is([&](const Location& l) { return on_leaving(l, semantics_); }),
          where_it_is([&](const Location& l) { return on_entering(l, semantics_); }),
          where_it_is([](const Location& l) { return l.invariant; }),
          negation(where_it_is([](const Location& l) { return negation(l.urgent); })),
          negation(where_it_is([](const Location& l) { return truth(!l.committed); })),
          rates};
}

LemmaProblem::Processes LemmaProblem::united(Processes processes, const Processes& more) {
  processes.insert(processes.end(), more.begin(), more.end());
  std::ranges::sort(processes);
  processes.erase(std::unique(processes.begin(), processes.end()), processes.end());
  return processes;
}

std::vector<Expr> LemmaProblem::premises(const Processes& processes) const {
  std::vector<Expr> found;
  // Only a list that some lemma's processes start with is made longer.
  const auto extend = [&](const auto& again, Processes about, std::size_t next) -> void {
    Budget::poll();
    const auto first = lemmas_.lower_bound(about);
    if (first == lemmas_.end() || std::ranges::mismatch(about, first->first).in1 != about.end()) return;
    if (first->first == about) found.insert(found.end(), first->second.begin(), first->second.end());
    for (about.emplace_back(); next < processes.size(); ++next) {
      about.back() = processes[next];
      again(again, about, next + 1);
    }
  };
  extend(extend, {}, 0);
  return found;
}

const ReachableInvariant& LemmaProblem::scope() {
  for (ProcessId process(scope_.size()); source_.processes.has(process); ++process.index) {
    const auto& locations = source_.processes[process].locations;
    const Expr known = conjunction(premises(united({process}, context_)));
    ProcessInvariant own{{}, Table<LocationId, bool>(locations.size(), true)};
    for (const LocationId l : locations.ids()) own.states.push_back({conjunction({places_.is_at(process, l), known})});
    scope_.push_back(std::move(own));
  }
  return scope_;
}

}  // namespace tacert
