#include "terms/liveness.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "model/budget.hpp"
#include "terms/uses.hpp"

namespace tacert {
namespace {

using CellSet = std::unordered_set<Cell, Hash>;

void intersect(CellSet& cells, const CellSet& others) {
  Budget::poll(cells.size());
  std::erase_if(cells, [&](Cell each) { return !others.contains(each); });
}

struct CellUsage {
  /// It may read these before it has written them.
  CellSet exposed;
  /// It writes these on every path.
  CellSet written;
};

/// Follows the paths through one update. It tracks constants and tests, since an inlined function counts with a local
/// and returns by a flag.
class DefiniteAssignment {
 public:
  explicit DefiniteAssignment(const VariableSet& integers) : integers_(integers) {}

  CellUsage of(Update update) && {
    if (!overlap(variables_used(update), integers_)) return {};
    Paths paths(1);
    run(update, paths);
    merge(paths);
    return {std::move(exposed_), std::move(paths.at(0).written)};
  }

 private:
  static constexpr std::size_t most_paths = 16;
  static constexpr std::size_t most_facts = 32;
  /// After so many statements, paths are merged at once and no loop is followed turn by turn.
  static constexpr std::size_t most_work = 100'000;

  struct Path {
    CellSet written;
    /// Of scalars.
    std::unordered_map<Variable, Expr, Hash> values;
    /// The outcome of a test, or for a written cell with a computed index that cell itself.
    std::unordered_map<Expr, Expr, Hash> facts;

    void learn(Expr subject, Expr value) {
      if (facts.size() < most_facts) facts.emplace(subject, value);
    }
    void forget(Variable changed) {
      values.erase(changed);
      std::erase_if(facts, [&](const auto& fact) {
        return variables_read(fact.first->op == Op::cell ? fact.first[0] : fact.first).contains(changed);
      });
    }
  };
  using Paths = std::vector<Path>;

  static Interval indices(Expr place) { return place[0]->range.intersection({0, place.variable()->size - 1}); }

  static void merge(Paths& paths) {
    const auto keep_common = [](auto& own, const auto& others) {
      std::erase_if(
          own, [&](const auto& each) { return !others.contains(each.first) || others.at(each.first) != each.second; });
    };
    for (; paths.size() > 1; paths.pop_back()) {
      intersect(paths[0].written, paths.back().written);
      keep_common(paths[0].values, paths.back().values);
      keep_common(paths[0].facts, paths.back().facts);
    }
  }

  /// Notes what `expr` reads, and gives it as simple as the path makes it.
  Expr evaluate(Expr expr, const Path& path) {
    const Expr simple = rewritten(expr, [&](Expr, Expr part) {
      const bool is_scalar = part->op == Op::cell && part[0].as_number() == 0;
      if (is_scalar && path.values.contains(part.variable())) return path.values.at(part.variable());
      return path.facts.contains(part) ? path.facts.at(part) : part;
    });
    for_each_subexpression(simple, [&](Expr part) {
      if (part->op != Op::cell || !integers_.contains(part.variable()) || path.facts.contains(part)) return;
      const Interval range = indices(part);
      for (Integer index = range.min; index <= range.max; ++index) {
        Budget::poll();
        if (!path.written.contains({part.variable(), index})) exposed_.insert({part.variable(), index});
      }
    });
    return simple;
  }

  void store(Update statement, Path& path) {
    const Variable variable = statement->target.variable();
    const Expr place = cell(variable, evaluate(statement->target[0], path));
    const Expr value = statement->kind == Statement::declare ? number(0) : evaluate(statement->value, path);
    if (integers_.contains(variable)) {
      if (const Interval range = indices(place); range.min == range.max) {
        path.written.insert({variable, range.min});
      } else {
        path.learn(place, place);
      }
    }
    path.forget(variable);
    if (variable->size == 1 && !variable.is_clock() && value.as_number()) path.values.emplace(variable, value);
  }

  void fork(Update statement, Paths& paths) {
    std::array<Paths, 2> arms;
    for (Path& path : paths) {
      const Expr test = evaluate(statement->value, path);
      if (test->op == Op::truth) {
        arms.at(test.is_true() ? 0 : 1).push_back(std::move(path));
        continue;
      }
      work_ += path.written.size() / 16;
      for (const bool outcome : {true, false}) {
        Path& copy = arms.at(outcome ? 0 : 1).emplace_back(path);
        copy.learn(test, truth(outcome));
        copy.learn(negation(test), truth(!outcome));
      }
    }
    paths.clear();
    for (std::size_t arm = 0; arm < arms.size(); ++arm) {
      run(statement->parts[arm], arms.at(arm));
      std::move(arms.at(arm).begin(), arms.at(arm).end(), std::back_inserter(paths));
    }
  }

  void repeat(Update statement, Paths& paths) {
    for (Paths running = std::exchange(paths, {}); !running.empty(); run(statement->parts[0], running)) {
      for (Path& path : std::exchange(running, {})) {
        const Expr test = evaluate(statement->value, path);
        if (test.is_true() && work_ < most_work) {
          running.push_back(std::move(path));
          continue;
        }
        if (!test.is_false()) {
          // One turn from any values stands for all that are left, and there may be none.
          for (const Variable changed : variables_written(statement)) path.forget(changed);
          evaluate(statement->value, path);
          Paths turn{path};
          run(statement->parts[0], turn);
        }
        paths.push_back(std::move(path));
      }
      if (paths.size() > most_paths) merge(paths);
    }
  }

  void run(Update update, Paths& paths) {
    if (paths.empty()) return;
    work_ += paths.size();
    if (update->kind == Statement::sequence) {
      for (const Update part : update->parts) run(part, paths);
    } else if (update->kind == Statement::branch) {
      fork(update, paths);
    } else if (update->kind == Statement::loop) {
      repeat(update, paths);
    } else {
      for (Path& path : paths) store(update, path);
    }
    if (paths.size() > most_paths || work_ >= most_work) merge(paths);
  }

  const VariableSet& integers_;
  CellSet exposed_;
  std::size_t work_ = 0;
};

using UsageByAction = std::map<std::pair<ProcessId, ActionId>, CellUsage>;

/// Whichever of its edges the process takes with the action.
UsageByAction usage_by_action(const NetworkView& network, const VariableSet& integers) {
  std::unordered_map<Update, CellUsage, Hash> known;
  UsageByAction usages;
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      if (!known.contains(edge.update)) known.emplace(edge.update, DefiniteAssignment(integers).of(edge.update));
      const CellUsage& own = known.at(edge.update);
      CellUsage& all = usages.try_emplace({id, edge.action}, own).first->second;
      all.exposed.insert(own.exposed.begin(), own.exposed.end());
      intersect(all.written, own.written);
    }
  }
  return usages;
}

}  // namespace

std::unordered_set<Expr, Hash> tests_of(const Process& process) {
  std::unordered_set<Expr, Hash> tests;
  for (const Location& location : process.locations) {
    tests.insert({location.invariant, location.urgent});
    for (const Evaluated& each : location.evaluated) tests.insert(each.formula);
    for (const auto& [clock, value] : location.rates) tests.insert(comparison(clock, Relation::equal, value));
  }
  for (const Edge& edge : process.edges) tests.insert(edge.guard);
  return tests;
}

VariableSet transient_among(const NetworkView& network, VariableSet integers) {
  if (integers.empty()) return integers;
  std::unordered_set<Expr, Hash> tests;
  for (const Process& process : network.processes) tests.merge(tests_of(process));
  for (const Expr test : tests) {
    for (const Variable variable : variables_read(test)) integers.erase(variable);
  }
  const UsageByAction usages = usage_by_action(network, integers);
  std::set<std::pair<ProcessId, ActionId>> synchronous;
  for (const Sync& sync : network.syncs) {
    std::vector<const CellSet*> earlier;
    for (const Sync::Participant& each : sync.participants) {
      Budget::poll();
      const auto usage = usages.find({each.process, each.action});
      if (usage == usages.end()) continue;
      synchronous.insert(usage->first);
      for (const Cell& read : usage->second.exposed) {
        if (std::ranges::none_of(earlier, [&](const CellSet* written) { return written->contains(read); }))
          integers.erase(read.variable);
      }
      if (!each.weak) earlier.push_back(&usage->second.written);
    }
  }
  for (const auto& [action, usage] : usages) {
    if (synchronous.contains(action)) continue;
    for (const Cell& read : usage.exposed) integers.erase(read.variable);
  }
  return integers;
}

}  // namespace tacert
