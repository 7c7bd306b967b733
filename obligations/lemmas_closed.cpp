// Lemmas are inductive together. A query is about the lemmas on one set of processes, and about one kind of step. It
// assumes just the lemmas on those processes, and the ones that move, unless the lemma asks for the context.

#include <algorithm>

#include "encodings/arithmetic.hpp"
#include "encodings/encoder.hpp"
#include "encodings/logic.hpp"
#include "model/footprint.hpp"
#include "obligations/lemmas.hpp"

namespace tacert {

struct LemmaHoldsAtStart {
  static constexpr std::string_view statement = "the lemmas hold in the initial states";
  Expr starts;
  Expr lemma;

  bool operator==(const LemmaHoldsAtStart&) const = default;
  std::size_t hash() const { return hash_of(starts, lemma); }

  /// ν = ν₀  ∧  the processes are at starts  ∧  ¬lemma
  z3::expr violation(Encoder& encoder) const {
    return both(encoder.now().satisfies(starts), negated(encoder.now().satisfies(lemma)));
  }
};

struct LemmaSurvivesDelay {
  static constexpr std::string_view statement = "no delay makes the lemmas false";
  Expr premise;
  Wait wait;
  Expr lemma;

  bool operator==(const LemmaSurvivesDelay&) const = default;
  std::size_t hash() const { return hash_of(premise, wait, lemma); }

  /// ν ⊨ premise  ∧  the processes can wait δ  ∧  ν + δ ⊭ lemma
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& later = encoder.later(wait.stopwatches);
    return all_of(encoder.context(), {encoder.now().satisfies(premise), can_wait(wait, encoder.now(), later),
                                      negated(later.satisfies(lemma))});
  }
};

struct LemmaSurvivesStep {
  static constexpr std::string_view statement = "no step of these processes makes the lemmas false";
  Expr premise;
  Move move;
  Expr lemma;
  /// In the place of a move: the cells that other processes write, and the numbers that they never write there.
  std::vector<Cell> written{};
  std::vector<std::pair<Cell, Integer>> never{};

  bool operator==(const LemmaSurvivesStep&) const = default;
  std::size_t hash() const { return hash_of(premise, move, lemma, written, never); }

  /// ν ⊨ premise  ∧  the move leads to ν′  ∧  no cell has become a number that is never written to it  ∧  ν′ ⊭ lemma
  z3::expr violation(Encoder& encoder) const {
    const SymbolicValuation& now = encoder.now();
    const Effect& effect = encoder.effect(move.update, {{}, written});
    std::vector<z3::expr> parts{now.satisfies(premise), can_move(move, now, effect),
                                negated(effect.after.satisfies(lemma))};
    for (const auto& [cell, value] : never) {
      parts.push_back(
          either(relate(now[cell], Relation::equal, value), relate(effect.after[cell], Relation::not_equal, value)));
    }
    return all_of(encoder.context(), parts);
  }
};

class LemmaProblem::Closure {
 public:
  Closure(const LemmaProblem& problem, Queries& queries)
      : problem_(problem),
        starts_(queries, problem.budget_),
        delays_(queries, problem.budget_),
        steps_(queries, problem.budget_) {}

  void add(const Processes& about, Others others, Expr lemma) {
    const bool summarises_others = others == Others::summarised;
    const Processes known = others == Others::in_context ? united(about, problem_.context_) : about;
    Footprint read;
    read.add_read(lemma);
    add_start(known, lemma);
    if (lemma->reads_clocks) add_delay(known, lemma);
    // Any other step changes neither the location of such a process nor a cell that the lemma reads.
    std::set<std::size_t> moves;
    for (const ProcessId id : about) moves.insert(problem_.moves_of_[id].begin(), problem_.moves_of_[id].end());
    for (const Cell cell : read.cells()) {
      const auto writers = problem_.writers_.find(cell);
      if (!summarises_others && writers != problem_.writers_.end())
        moves.insert(writers->second.moves.begin(), writers->second.moves.end());
    }
    for (const std::size_t index : moves) add_step(known, problem_.moves_[index], lemma);
    if (summarises_others) add_summary(about, read, lemma);
  }

 private:
  static Site site_of(const Processes& processes) {
    return {.process = processes.empty() ? ProcessId() : processes[0], .location = {}, .is_anywhere = true};
  }

  /// That `condition` is `value` for each of the processes.
  Expr of_each(const Processes& processes, Expr Conditions::*condition, bool value = true) const {
    std::vector<Expr> parts;
    for (const ProcessId id : processes)
      parts.push_back(value ? problem_.conditions_[id].*condition : negation(problem_.conditions_[id].*condition));
    return conjunction(parts);
  }

  void add_start(const Processes& about, Expr lemma) {
    std::vector<Expr> parts{of_each(about, &Conditions::starts)};
    Footprint read;
    read.add_read(parts[0]);
    read.add_read(lemma);
    for (const Cell each : read.cells()) {
      if (const Declaration* declared = problem_.source_.variables.find(each.variable->name))
        parts.push_back(comparison(cell(each), Relation::equal, number(declared->initial)));
    }
    starts_.add({conjunction(parts), lemma}, site_of(about));
  }

  void add_delay(const Processes& all, Expr lemma) {
    std::vector<Expr> urgent{negation(of_each(all, &Conditions::is_urgent, false))};
    for (const ProcessId id : all) {
      for (const std::size_t index : problem_.moves_of_[id]) urgent.push_back(problem_.moves_[index].stops_time);
    }
    Wait wait(disjunction(urgent), of_each(all, &Conditions::invariant));
    for (const ProcessId id : all)
      std::ranges::copy(problem_.conditions_[id].rates, std::back_inserter(wait.stopwatches.rates));
    wait.stopwatches.foreign = problem_.setters_.set_by_others(all, {lemma, wait.invariant});
    delays_.add({conjunction(problem_.premises(all)), wait, lemma}, site_of(all));
  }

  void add_step(const Processes& known, const Moves& moves, Expr lemma) {
    if (moves.move.guard.is_false()) return;
    const Processes all = united(known, moves.processes);
    Move move = moves.move;
    move.leaves = conjunction({of_each(all, &Conditions::leaves),
                               disjunction({moves.has_priority, of_each(all, &Conditions::is_committed, false)})});
    move.enters = of_each(all, &Conditions::enters);
    const LemmaSurvivesStep goal{conjunction(problem_.premises(all)), move, lemma};
    for (const ProcessId id : moves.processes) steps_.add(goal, site_of({id}));
  }

  /// All the steps in which no process of `about` can take part.
  void add_summary(const Processes& about, const Footprint& read, Expr lemma) {
    // The invariants read further cells, and those may be written too.
    Footprint cells = read;
    LemmaSurvivesStep goal{conjunction(problem_.premises(about)), {}, lemma};
    goal.move.enters = of_each(about, &Conditions::enters);
    cells.add_read(goal.move.enters);
    for (const Cell cell : cells.cells()) {
      const auto writers = problem_.writers_.find(cell);
      if (writers == problem_.writers_.end()) continue;
      std::vector<std::pair<Cell, Integer>> never;
      bool is_written = false;
      bool takes_any_value = cell.variable.is_clock();
      for (const auto& [value, processes] : writers->second.processes) {
        const bool is_own = std::ranges::includes(about, processes);
        is_written |= !is_own;
        takes_any_value |= !is_own && !value;
        if (is_own && value) never.emplace_back(cell, *value);
      }
      if (is_written) goal.written.push_back(cell);
      if (is_written && !takes_any_value) goal.never.insert(goal.never.end(), never.begin(), never.end());
    }
    if (std::ranges::any_of(goal.written, [&](Cell each) { return read.contains(each); }))
      steps_.add(goal, site_of(about));
  }

  const LemmaProblem& problem_;
  Distinct<LemmaHoldsAtStart> starts_;
  Distinct<LemmaSurvivesDelay> delays_;
  Distinct<LemmaSurvivesStep> steps_;
};

Queries LemmaProblem::closure(const std::vector<Lemma>& conclusions) const {
  std::map<std::pair<Processes, Others>, std::vector<Expr>> blocks;
  for (const Lemma& each : conclusions)
    blocks[{places_.processes_in(each.formula), each.others}].push_back(each.formula);
  Queries queries;
  Closure closure(*this, queries);
  for (const auto& [key, formulas] : blocks) closure.add(key.first, key.second, conjunction(formulas));
  return queries;
}

}  // namespace tacert
