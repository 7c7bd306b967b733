// The general definitions, filled in with a concrete automaton, must be what `transform` builds and the interpreter
// runs.

#include <fmt/format.h>

#include "conversions/conversions.hpp"
#include "interpreter/evaluator.hpp"
#include "interpreter/transition_system.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/small_automata.hpp"
#include "theorems/prover.hpp"

namespace tacert::test {
namespace {

constexpr std::size_t instance_clocks = 2;

std::string smt_real(const Rational& value) {
  return fmt::format("(/ {}.0 {}.0)", value.get_num().get_str(), value.get_den().get_str());
}

std::string smt_atoms(const std::vector<Small::Atom>& atoms) {
  constexpr std::array relations{"<", "<=", "=", "distinct", ">=", ">"};
  std::string text = "(and true";
  for (const auto& [clock, minus, relation, bound] : atoms) {
    text += fmt::format(" ({} (- (x{} v) {}) {}.0)", relations.at(static_cast<std::size_t>(relation)), clock,
                        minus ? fmt::format("(x{} v)", *minus) : "0.0", bound);
  }
  return text + ")";
}

/// The formula of the item whose index is `n`. Z3's parser can hang on the same as a chain of `ite`.
template <class Item, class Term>
std::string by_index(const std::vector<Item>& items, const Term& formula) {
  std::string text = "(or false";
  for (std::size_t index = 0; index < items.size(); ++index)
    text += fmt::format(" (and (= n {}) {})", index, formula(items[index]));
  return text + ")";
}

/// An update that leaves the integer's range fails, which counts as part of the guard.
std::string smt_guard(const Small::Arrow& arrow) {
  return fmt::format("(and {} {} (<= 0 (+ (i v) (adds n)) {}))", smt_atoms(arrow.guard),
                     arrow.needs ? fmt::format("(= (i v) {})", *arrow.needs) : "true", Small::largest_value);
}

/// A clock that the edge keeps is set to -1.
std::string smt_edge(std::size_t index, const Small::Arrow& arrow) {
  std::array<int, instance_clocks> sets{-1, -1};
  for (const auto& [clock, value] : arrow.sets) sets.at(clock) = value;
  return fmt::format(
      "(assert (and (= (source {0}) {1}) (= (action {0}) {2}) (= (target {0}) {3}) (= (adds {0}) {4})"
      " (= (sets {0} 0) {5}) (= (sets {0} 1) {6})))\n",
      index, arrow.from, arrow.action, arrow.to, arrow.adds, sets[0], sets[1]);
}

/// Fixes each symbol that smt/automaton.smt2 leaves open. No guard holds of a number that is no edge.
std::string instance_of(const Small& small) {
  std::string text = fmt::format(
      "(define-sort Location () Int)\n(define-sort Action () Int)\n(define-sort Edge () Int)\n"
      "(declare-datatype Valuation ((values (x0 Real) (x1 Real) (i Int))))\n"
      "  (declare-fun adds (Int) Int) (declare-fun sets (Int Int) Real)\n"
      "  (define-fun clock ((set Real) (kept Real)) Real (ite (< set 0.0) kept set))\n"
      "(define-fun L0 ((n Int)) Bool {})\n(define-fun Lu ((n Int)) Bool {})\n"
      "(define-fun I ((n Int) (v Valuation)) Bool {})\n(define-fun guard ((n Int) (v Valuation)) Bool {})\n"
      "(define-fun after ((n Int) (v Valuation)) Valuation\n"
      "  (values (clock (sets n 0) (x0 v)) (clock (sets n 1) (x1 v)) (+ (i v) (adds n))))\n"
      "(define-fun resetPred ((n Int) (v Valuation)) Bool (I (target n) (after n v)))\n"
      "(define-fun v0 () Valuation (values 0.0 0.0 0))\n"
      "(define-fun plus ((v Valuation) (d Real)) Valuation (values (+ (x0 v) d) (+ (x1 v) d) (i v)))\n",
      by_index(small.places, std::mem_fn(&Small::Place::initial)),
      by_index(small.places, std::mem_fn(&Small::Place::urgent)),
      by_index(small.places, [](const Small::Place& place) { return smt_atoms(place.invariant); }),
      by_index(small.arrows, smt_guard));
  for (std::size_t index = 0; index < small.arrows.size(); ++index) text += smt_edge(index, small.arrows[index]);
  return text;
}

std::string smt_valuation(const Valuation& valuation) {
  return fmt::format("(values {} {} {})", smt_real(valuation.clocks.at(0)), smt_real(valuation.clocks.at(1)),
                     valuation.integers.at(0));
}

/// From its name: `l2`, `l2_u` or `l2_d`.
std::string smt_location(Side side, const Location& location) {
  const std::string& name = location.name;
  if (side == Side::source) return name.substr(1);
  if (name.find('_') == std::string::npos) return fmt::format("(plain {})", name.substr(1));
  return fmt::format("({} {})", name.ends_with("_u") ? "copy" : "dead", name.substr(1, name.size() - 3));
}

/// What tacert does with one automaton, as formulas about the general definitions.
class Observations {
 public:
  std::vector<std::string> facts;
  std::size_t actions = 0;
  std::size_t delays = 0;

  void add_side(Side side, const Automaton& automaton, Semantics semantics, const std::vector<Valuation>& valuations) {
    const Network network = as_network(automaton);
    const TransitionSystem system(network, semantics);
    const char* star = side == Side::source ? "" : "*";
    for (const LocationId l : automaton.locations.ids()) {
      const std::string from = smt_location(side, automaton.locations[l]);
      facts.push_back(fmt::format("(= (L0{} {}) {})", star, from,
                                  system.is_initial({{l}, Valuation::initial(automaton.variables)})));
      for (const Valuation& valuation : valuations) {
        const std::string state = from + " " + smt_valuation(valuation);
        for (const Rational& delay : {Rational(0), Rational(1, 2), Rational(2)}) {
          const std::size_t steps = system.attempt({{l}, valuation}, delay).steps.size();
          facts.push_back(fmt::format("(= (waits{} {} {}) {})", star, state, smt_real(delay), steps > 0));
          delays += steps;
        }
        std::string ends = "false";
        for (const ActionId action : automaton.actions.ids()) {
          for (const Step& step : system.attempt({{l}, valuation}, Events{{lone, action}}).steps) {
            ends += fmt::format(" (and (= some-action {}) (= some-end{} {}) (= some-values {}))", action.index, star,
                                smt_location(side, automaton.locations[step.reached.locations[lone]]),
                                smt_valuation(step.reached.valuation));
            ++actions;
          }
        }
        facts.push_back(
            fmt::format("(= (acts{0} {1} some-action some-end{0} some-values) (or {2}))", star, state, ends));
      }
    }
  }

  void add_locations(const Automaton& source, const Converted& converted, const std::vector<Valuation>& valuations) {
    std::string listed = "false";
    for (const Location& l : converted.automaton.locations)
      listed += fmt::format(" (= some-end* {})", smt_location(Side::target, l));
    facts.push_back(fmt::format("(=> (<= 0 (origin some-end*) {}) (= (L* some-end*) (or {})))",
                                source.locations.size() - 1, listed));
    for (const LocationId l : source.locations.ids()) {
      for (const Valuation& valuation : valuations) {
        const auto holds = [&](const MapCase& each) { return satisfies(source.variables, valuation, each.when); };
        const LocationId image = std::ranges::find_if(converted.map[l], holds)->image.value_or(LocationId());
        facts.push_back(fmt::format("(= (f {} {}) {})", l.index, smt_valuation(valuation),
                                    smt_location(Side::target, converted.automaton.locations[image])));
      }
    }
  }
};

Verdict verdict_on_instance(TheoryId id, const Small& small, const std::vector<std::string>& facts) {
  Theory instance = theory(id);
  std::string origin = "((plain l) l)";
  for (const char* kind : {"copy", "dead"}) {
    if (instance.definitions.text().find(fmt::format("({0} ({0}-of", kind)) != std::string::npos)
      origin += fmt::format(" (({} l) l)", kind);
  }
  instance.definitions.add(instance_of(small));
  instance.definitions.add(fmt::format(
      "(declare-const some-action Int)\n(declare-const some-values Valuation)\n(declare-const some-end Int)\n"
      "(declare-const some-end* Location*)\n(define-fun origin ((p Location*)) Int (match p ({})))\n"
      "(define-fun agrees () Bool (and zero-delay reset-pred {}))\n",
      origin, fmt::join(facts, " ")));
  instance.goals = {{"agrees"}};
  instance.model_size.reset();
  return Prover(instance).ask(0);
}

/// With two clocks, and many starts whose invariant is false.
Small random_instance(std::mt19937& random) {
  Small small = random_pair(random).source;
  small.clocks = instance_clocks;
  for (Small::Place& place : small.places) {
    place.initial |= random() % 3 == 0;
    if (random() % 3 == 0) place.invariant.push_back({random() % instance_clocks, {}, Relation::greater_equal, 1});
  }
  return small;
}

std::vector<Valuation> some_valuations(std::mt19937& random) {
  std::vector<Valuation> valuations{{{0, 0}, {0}}};
  const auto half = [&] { return Rational(Rational(random() % 6) / 2); };
  while (valuations.size() < 4) valuations.push_back({{half(), half()}, {static_cast<Integer>(random() % 3)}});
  return valuations;
}

}  // namespace

TEST_CASE("on random automata, the general definitions give the steps of transform and the interpreter") {
  const auto pair =
      GENERATE(std::pair(Conversion::inv, TheoryId::inv), std::pair(Conversion::urg, TheoryId::urg),
               std::pair(Conversion::pur, TheoryId::pur), std::pair(Conversion::inv_original, TheoryId::inv_original),
               std::pair(Conversion::urg_original, TheoryId::urg_original));
  const Criterion criterion = criterion_of(pair.first);
  std::size_t actions = 0;
  std::size_t delays = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    const Small small = random_instance(random);
    INFO(name_of(pair.first) << " of\n" << small.text());
    const Automaton source = read(small.text());
    const Converted converted = convert(pair.first, source, 0);
    const std::vector<Valuation> valuations = some_valuations(random);
    Observations seen;
    seen.add_side(Side::source, source, criterion.source, valuations);
    seen.add_side(Side::target, converted.automaton, criterion.target, valuations);
    seen.add_locations(source, converted, valuations);
    CHECK(verdict_on_instance(pair.second, small, seen.facts) == Verdict::proved);
    actions += seen.actions;
    delays += seen.delays;
  }
  CHECK(actions > 200);
  CHECK(delays > 200);
}

TEST_CASE("the comparison with the interpreter notices another semantics") {
  std::size_t noticed = 0;
  for (unsigned seed = 0; seed < 5; ++seed) {
    std::mt19937 random(seed);
    const Small small = random_instance(random);
    Observations seen;
    seen.add_side(Side::source, read(small.text()), Semantics::baseline, some_valuations(random));
    noticed += verdict_on_instance(TheoryId::inv, small, seen.facts) == Verdict::refuted ? 1U : 0U;
  }
  CHECK(noticed > 0);
}

}  // namespace tacert::test
