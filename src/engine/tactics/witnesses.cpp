#include "tactics/witnesses.hpp"

#include <deque>

#include "encodings/free_values.hpp"

namespace tacert {
namespace {

/// Beyond this many soft constraints, adding each in turn would cost more than it is worth.
constexpr std::size_t most_soft_constraints = 400;

Rational value_of(const z3::model& model, const z3::expr& term) {
  std::string text;
  if (!model.eval(term, true).is_numeral(text)) throw LimitError("Z3 gave a value that is not rational");
  Rational value(text);
  value.canonicalize();
  return value;
}

/// A model of what is asserted that satisfies as many of the `soft` constraints as it can, the first ones first.
std::optional<z3::model> preferred_model(Session& session, const std::vector<z3::expr>& soft) {
  if (session.check() != Answer::sat) return std::nullopt;
  z3::model model = session.solver().model();
  std::deque<Z3Solver::Frame> kept;
  for (std::size_t index = 0; index < std::min(soft.size(), most_soft_constraints); ++index) {
    kept.emplace_back(session.solver());
    session.solver().add(soft[index]);
    if (model.eval(soft[index], true).is_true()) continue;
    if (session.check() == Answer::sat) {
      model = session.solver().model();
    } else {
      kept.pop_back();
    }
  }
  return model;
}

/// A difference in a positive delay says more than one in the delay 0.
std::vector<z3::expr> soft_constraints_for(const Failure& failure, const Encoder& encoder) {
  if (failure.obligation != Obligation::delay_preservation) return {};
  return {encoder.delay() > 0};
}

Witness witness_of(const z3::model& model, Session& session, const Failure& failure, State state) {
  const Site& site = failure.site;
  Witness witness{failure.obligation, site.side, std::move(state)};
  if (site.action) witness.label = Events{{site.process, *site.action}};
  if (failure.obligation == Obligation::delay_preservation) {
    const Rational delay = value_of(model, session.encoder().delay());
    witness.label = delay;
    witness.zero_delay_only = delay == 0 && session.check(session.encoder().delay() > 0) == Answer::unsat;
  }
  return witness;
}

}  // namespace

Valuation valuation_of(const z3::model& model, const z3::expr& formula, const Variables& variables) {
  Valuation valuation = Valuation::initial(variables);
  for (const FreeValue& each : free_values_in(formula, variables)) {
    const Variable array = each.declaration->variable;
    const Rational index = value_of(model, each.index);
    if (index < 0 || index >= array->size) continue;
    const std::size_t slot = variables.slot({array, index.get_num().get_si()});
    const Rational value = value_of(model, each.value);
    if (array.is_clock()) {
      valuation.clocks[slot] = value;
    } else {
      valuation.integers[slot] = value.get_num().get_si();
    }
  }
  return valuation;
}

std::optional<Witness> witness_anywhere(Session& session, const Question& question, const Failure& failure) {
  const Z3Solver::Frame frame(session.solver());
  const Variables& variables = question.network(failure.site.side).variables;
  const z3::expr violation = failure.query->violation(session.encoder());
  session.add(violation);
  std::vector<z3::expr> soft = soft_constraints_for(failure, session.encoder());
  for (const FreeValue& each : free_values_in(violation, variables)) {
    if (each.value.is_real()) soft.push_back(each.value == 0);
  }
  const auto model = preferred_model(session, soft);
  if (!model) return std::nullopt;
  State state{{}, valuation_of(*model, violation, variables)};
  for (const Process& process : question.network(failure.site.side).processes) {
    const auto start = std::ranges::find_if(process.locations, &Location::initial);
    state.locations.emplace_back(static_cast<std::size_t>(start - process.locations.begin()));
  }
  state.locations[failure.site.process] = failure.site.location;
  Witness witness = witness_of(*model, session, failure, std::move(state));
  if (failure.obligation == Obligation::initial_states && failure.site.side == Side::source) {
    witness.run = Run{witness.state, {}};
  }
  return witness;
}

}  // namespace tacert
