// The products of smt/networks.smt2, filled in with one state of a concrete network, must have the interpreter's steps.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <sstream>

#include "interpreter/evaluator.hpp"
#include "interpreter/transition_system.hpp"
#include "paper/general.hpp"
#include "support/catch.hpp"
#include "support/clauses.hpp"
#include "support/models.hpp"
#include "support/random_networks.hpp"

namespace tacert::test {
namespace {

std::string smt_process(ProcessId id) { return fmt::format("p{}", id.index); }

std::string enumeration(const char* sort, char letter, std::size_t size) {
  std::string text = fmt::format("(declare-datatype {} (", sort);
  for (std::size_t index = 0; index < size; ++index) text += fmt::format("({}{})", letter, index);
  return text + "))\n";
}

/// With a sync of one for each event that a process takes alone.
std::vector<Sync> all_syncs(const Network& network) {
  std::vector<Sync> syncs = network.syncs;
  std::set<std::pair<ProcessId, ActionId>> named;
  for (const Sync& sync : syncs) {
    for (const Sync::Participant& each : sync.participants) named.emplace(each.process, each.action);
  }
  for (const ProcessId p : network.processes.ids()) {
    for (const Edge& edge : network.processes[p].edges) {
      if (named.emplace(p, edge.action).second) syncs.push_back({{{p, edge.action}}});
    }
  }
  return syncs;
}

/// Tables of what each process can do by itself, for the target and the identity as f. How those make a step of the
/// network is left to the file. A valuation is its place in a list, where that of the state is first.
class ProductInstance {
 public:
  ProductInstance(const Network& network, Semantics semantics, const State& state, const Rational& delay)
      : network_(network), state_(state), valuations_{state.valuation} {
    text_ =
        "(define-sort Location () Int)\n(define-sort Event () Int)\n(define-sort Valuation () Int)\n"
        "(define-sort Delay () Int)\n(define-fun now () Int 0)\n(define-fun delay () Int 0)\n"
        "(define-fun f ((p Process) (l Int) (v Int)) Int l)\n" +
        enumeration("Process", 'p', network.processes.size());
    add_edges();
    for (const ProcessId p : network.processes.ids()) add_locations(p, semantics, delay);
    add_syncs();
    add_steps(TransitionSystem(network, semantics), delay);
  }

  std::size_t actions() const { return step_names_.size(); }
  bool waits() const { return waits_; }

  /// `proved` if the file, with `damage` in the place of a definition, has just the interpreter's steps.
  Verdict verdict(const std::string& damage = "") const {
    Theory instance = theory(TheoryId::networks);
    instance.definitions.add(damage + tables_for(instance.definitions) + text_);
    instance.goals = {{"no-further-steps"}};
    instance.situations.assign(step_names_.begin(), step_names_.end());
    instance.model_size.reset();
    return prove(checker(), std::move(instance)).verdict();
  }

 private:
  template <class... Arguments>
  void add_row(const char* predicate, bool holds, const Arguments&... arguments) {
    std::string& rows = rows_[predicate];
    if (!holds) return;
    std::size_t index = 0;
    rows += " (and";
    ((rows += fmt::format(" (= x{} {})", index++, arguments)), ...);
    rows += ")";
  }

  /// Each predicate holds of its rows and of nothing else.
  std::string tables_for(const Definitions& declared) const {
    std::string text;
    for (const auto& [predicate, rows] : rows_) {
      const std::string& command =
          std::ranges::find(declared.entries(), predicate, &Definitions::Entry::symbol)->command;
      const std::size_t open = command.rfind('(') + 1;
      std::istringstream sorts(command.substr(open, command.find(')') - open));
      text += "(define-fun " + predicate + " (";
      std::size_t index = 0;
      for (std::string sort; sorts >> sort;) text += fmt::format("(x{} {})", index++, sort);
      text += ") Bool (or false" + rows + "))\n";
    }
    return text;
  }

  std::size_t number_of(const Valuation& valuation) {
    const auto place = static_cast<std::size_t>(std::ranges::find(valuations_, valuation) - valuations_.begin());
    if (place == valuations_.size()) valuations_.push_back(valuation);
    return place;
  }

  bool is_true_at(const Valuation& valuation, Expr formula) const {
    return satisfies(network_.variables, valuation, formula);
  }

  void add_edges() {
    std::vector<std::pair<std::string, Update>> leaving;
    std::size_t count = 0;
    for (const ProcessId p : network_.processes.ids()) {
      for (const Edge& edge : network_.processes[p].edges) {
        const std::string e = fmt::format("e{}", count++);
        add_row("edge", true, "target", smt_process(p), edge.source.index, edge.action.index, e);
        add_row("guard", is_true_at(state_.valuation, edge.guard), e, 0);
        text_ += fmt::format("(assert (= (end {}) {}))\n", e, edge.target.index);
        if (edge.source == state_.locations[p]) leaving.emplace_back(e, edge.update);
      }
    }
    text_ += enumeration("Edge", 'e', count);
    rows_["turns"];
    // A step runs at most one update of each process.
    for (std::size_t round = 0, in = 0; round < network_.processes.size(); ++round) {
      for (const std::size_t known = valuations_.size(); in < known; ++in) {
        for (const auto& [e, update] : leaving) {
          if (const auto out = updated(network_.variables, valuations_[in], update))
            add_row("turns", true, e, in, number_of(*out));
        }
      }
    }
  }

  void add_locations(ProcessId id, Semantics semantics, const Rational& delay) {
    const std::string p = smt_process(id);
    text_ += fmt::format("(assert (= (at {}) {}))\n", p, state_.locations[id].index);
    Valuation later = state_.valuation;
    for (Rational& clock : later.clocks) clock += delay;
    for (const LocationId l : network_.processes[id].locations.ids()) {
      const Location& location = network_.location(id, l);
      const bool holds = is_true_at(state_.valuation, location.invariant);
      const bool lasts = holds && is_true_at(later, location.invariant);
      add_row("waits", lasts && !is_true_at(state_.valuation, location.urgent), "target", p, l.index, 0, 0);
      add_row("leaves", holds || semantics != Semantics::strict, "target", p, l.index, 0);
      add_row("committed", location.committed, "target", p, l.index);
      for (std::size_t w = 0; w < valuations_.size(); ++w) {
        add_row("enters", semantics == Semantics::permissive || is_true_at(valuations_[w], location.invariant),
                "target", p, l.index, w);
      }
    }
  }

  /// The file leaves it open in which order the movers hand the values on, so `in-order` says it.
  void add_syncs() {
    std::vector<Sync> syncs = all_syncs(network_);
    const std::size_t own = syncs.size();
    // The other side may have further syncs: here the first participant of each, alone.
    for (const Sync& sync : network_.syncs) syncs.push_back({{sync.participants.front()}});
    std::string in_order;
    for (std::size_t index = 0; index < syncs.size(); ++index) {
      const std::string m = fmt::format("m{}", index);
      add_row("has", index < own, "target", m);
      add_row("has-urgent", syncs[index].urgent, "target", m);
      std::string values = "now";
      in_order += fmt::format(" (and (= sync {})", m);
      std::vector<ActionId> events(network_.processes.size(), ActionId(0));  // that of an outsider must not matter
      for (const Sync::Participant& each : syncs[index].participants) {
        const std::string p = smt_process(each.process);
        add_row("strong", !each.weak, m, p);
        add_row("weak", each.weak, m, p);
        events[each.process.index] = each.action;
        in_order += fmt::format(" (= (handed {}) {})", p, values);
        values = fmt::format("(ite (moves {0}) (handed-on {0}) {1})", p, values);
      }
      in_order += fmt::format(" (= then {}))", values);
      for (const ProcessId p : network_.processes.ids())
        text_ += fmt::format("(assert (= (event {} {}) {}))\n", m, smt_process(p), events[p.index].index);
    }
    text_ += enumeration("Sync", 'm', syncs.size()) + "(define-fun in-order () Bool (or" + in_order + "))\n";
  }

  std::string formula_of(const Events& action, const State& reached) {
    std::string text = fmt::format("(and (= then {})", number_of(reached.valuation));
    for (const ProcessId id : network_.processes.ids()) {
      const auto own = std::ranges::find(action, id, &Events::value_type::first);
      text += own == action.end() ? fmt::format(" (not (moves {}))", smt_process(id))
                                  : fmt::format(" (moves {0}) (= (event sync {0}) {1}) (= (next {0}) {2})",
                                                smt_process(id), own->second.index, reached.locations[id].index);
    }
    return text + ")";
  }

  void add_steps(const TransitionSystem& system, const Rational& delay) {
    std::set<std::string> steps;
    for (const ProcessId p : network_.processes.ids()) {
      for (const Events& action : system.actions(state_, p)) {
        for (const Step& step : system.attempt(state_, action).steps) steps.insert(formula_of(action, step.reached));
      }
    }
    text_ +=
        "(define-fun a-step () Bool (and (move target) (allowed target) in-order (exists ((p Process)) (moves p))))\n";
    for (const std::string& step : steps) {
      step_names_.push_back(fmt::format("step-{}", step_names_.size()));
      text_ += fmt::format("(define-fun {} () Bool (and a-step {}))\n", step_names_.back(), step);
    }
    waits_ = !system.attempt(state_, delay).steps.empty();
    text_ +=
        fmt::format("(define-fun no-further-steps () Bool (and (= (all-wait target) {}) (=> a-step (or false {}))))\n",
                    waits_, fmt::join(steps, " "));
  }

  Network network_;
  State state_;
  std::vector<Valuation> valuations_;
  std::map<std::string, std::string> rows_;
  std::string text_;
  std::vector<std::string> step_names_;
  bool waits_ = false;
};

/// In any state, reachable or not, and under each semantics in turn.
ProductInstance random_product(unsigned seed) {
  const Network network = load_network({"network", random_twins(seed).first});
  std::mt19937 random(seed);
  const auto half = [&] { return Rational(Rational(random() % 5) / 2); };
  State state{{}, Valuation::initial(network.variables)};
  for (const Process& process : network.processes) state.locations.emplace_back(random() % process.locations.size());
  for (Rational& clock : state.valuation.clocks) clock = half();
  for (Integer& integer : state.valuation.integers) integer = static_cast<Integer>(random() % 2);
  return {network, static_cast<Semantics>(seed % 3), state, half()};
}

constexpr unsigned product_seeds = 150;

}  // namespace

TEST_CASE("on random networks, the general products have the steps of the interpreter") {
  std::size_t actions = 0;
  std::size_t delays = 0;
  for (unsigned seed = 0; seed < product_seeds; ++seed) {
    INFO("seed " << seed);
    const ProductInstance instance = random_product(seed);
    CHECK(instance.verdict() == Verdict::proved);
    actions += instance.actions();
    delays += instance.waits() ? 1U : 0U;
  }
  CHECK(actions > 80);
  CHECK(delays > 20);
}

TEST_CASE("that comparison notices damage to each clause of the products", "[.network-clauses]") {
  std::vector<ProductInstance> instances;
  for (unsigned seed = 0; seed < product_seeds; ++seed) instances.push_back(random_product(seed));
  const std::set<std::string> of_products{"ready", "takes", "all-wait", "mover", "attend", "move", "allowed"};
  const Definitions definitions = theory(TheoryId::networks).definitions;
  std::size_t noticed = 0;
  std::vector<std::string> missed;
  for (const Definitions::Entry& entry : definitions.entries()) {
    if (!of_products.contains(entry.symbol)) continue;
    for (const DamagedDefinition& each : damaged(entry, definitions)) {
      const auto found = std::ranges::find_if(instances, [&](const ProductInstance& instance) {
        return instance.verdict(each.command) == Verdict::refuted;
      });
      if (found == instances.end()) {
        missed.push_back(entry.symbol + ": " + each.change);
      } else {
        ++noticed;
        std::rotate(instances.begin(), found, found + 1);  // it is likely to notice the next too
      }
    }
  }
  CHECK(noticed >= 50);
  CHECK(missed == std::vector<std::string>{"takes: drop (leaves s p l v)"});  // `allowed` asks it of every process
}

}  // namespace tacert::test
