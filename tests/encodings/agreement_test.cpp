#include "encodings/steps.hpp"
#include "interpreter/evaluator.hpp"
#include "interpreter/transition_system.hpp"
#include "solver/z3_solver.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_programs.hpp"

namespace tacert::test {
namespace {

/// Evaluates terms over the free ν and δ at concrete values. The terms are built first, as a query's are.
class Point {
 public:
  Point(Encoder& encoder, const Variables& variables, const Valuation& valuation, const Rational& delay)
      : variables_(variables), model_(encoder.context()) {
    z3::context& context = encoder.context();
    bind(encoder.delay(), context.real_val(delay.get_str().c_str()));
    for (const Cell clock : variables.clocks()) {
      bind(encoder.now()[clock], context.real_val(valuation.clocks[variables.slot(clock)].get_str().c_str()));
    }
    for (const Cell cell : variables.integers())
      bind(encoder.now()[cell], context.int_val(valuation.integers[variables.slot(cell)]));
  }

  z3::expr value(const z3::expr& term) const { return model_.eval(term, true); }

  std::vector<Valuation> reached(const z3::expr& possible, const SymbolicValuation& after) const {
    REQUIRE((value(possible).is_true() || value(possible).is_false()));
    if (value(possible).is_false()) return {};
    Valuation valuation;
    const auto rational = [&](Cell cell) { return Rational(Z3_get_numeral_string(model_.ctx(), value(after[cell]))); };
    for (const Cell clock : variables_.clocks()) valuation.clocks.push_back(rational(clock));
    for (const Cell cell : variables_.integers()) valuation.integers.push_back(value(after[cell]).get_numeral_int64());
    return {valuation};
  }

 private:
  void bind(const z3::expr& free, z3::expr number) {
    z3::func_decl name = free.decl();
    if (free.is_const()) return model_.add_const_interp(name, number);
    z3::expr_vector index(model_.ctx());
    index.push_back(free.arg(0));
    (model_.has_interp(name) ? model_.get_func_interp(name) : model_.add_func_interp(name, number))
        .add_entry(index, number);
  }

  const Variables& variables_;
  z3::model model_;
};

std::vector<Valuation> reached(const TransitionSystem& system, const State& state, const Label& label,
                               const std::vector<ProcessEdge>& edges) {
  std::vector<Valuation> valuations;
  for (const Step& step : system.attempt(state, label).steps) {
    if (step.edges == edges) valuations.push_back(step.reached.valuation);
  }
  return valuations;
}

}  // namespace

TEST_CASE("the encodings and the interpreter agree on random states and steps") {
  RandomPrograms programs(2, GENERATE(2, 17));  // the solver sees a large array as a function
  z3::context context;
  Encoder encoder(context, programs.variables(), 3);
  std::size_t actions = 0;
  std::size_t delays = 0;
  for (int count = 0; count < 600; ++count) {
    const Automaton automaton = programs.automaton();
    const auto semantics = static_cast<Semantics>(count % 3);
    const Network network = as_network(automaton);
    const TransitionSystem system(network, semantics);
    INFO(written(automaton));
    for (const EdgeId id : automaton.edges.ids()) {
      const Edge& edge = automaton.edges[id];
      const State state{{edge.source}, programs.valuation()};
      const Rational delay = Rational(id.index) / 2;
      const Point point(encoder, automaton.variables, state.valuation, delay);

      const Effect& effect = encoder.effect(edge.update);
      const auto moved = point.reached(can_move(Move(automaton, id, semantics), encoder.now(), effect), effect.after);
      REQUIRE(moved == reached(system, state, Events{{lone, edge.action}}, {{lone, id}}));
      REQUIRE(point.value(effect.unfinished).is_false());
      const auto waited = point.reached(
          can_wait(Wait(automaton.locations[edge.source]), encoder.now(), encoder.later()), encoder.later());
      REQUIRE(waited == reached(system, state, delay, {}));
      actions += moved.size();
      delays += waited.size();
    }
  }
  CHECK(actions > 200);
  CHECK(delays > 200);
}

TEST_CASE("the encodings and the interpreter agree on nested updates") {
  RandomPrograms programs(3, GENERATE(2, 17));
  z3::context context;
  Encoder encoder(context, programs.variables(), 3);
  std::size_t succeeded = 0;
  for (int count = 0; count < 1500; ++count) {
    const Update statement = programs.update(3);
    const Valuation before = programs.valuation();
    const Effect& effect = encoder.effect(statement);
    const auto encoded = Point(encoder, programs.variables(), before, 0).reached(effect.succeeds, effect.after);
    const auto interpreted = updated(programs.variables(), before, statement);
    REQUIRE(encoded == (interpreted ? std::vector{*interpreted} : std::vector<Valuation>{}));
    succeeded += encoded.size();
  }
  CHECK(succeeded > 300);
}

}  // namespace tacert::test
