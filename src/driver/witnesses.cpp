#include "driver/witnesses.hpp"

#include <deque>

#include "encodings/arithmetic.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"

namespace tacert {
namespace {

/// Beyond this many wishes, granting each in turn would cost more than the search did.
constexpr std::size_t most_wishes = 400;

Rational value_of(const z3::model& model, const z3::expr& term) {
  std::string text;
  if (!model.eval(term, true).is_numeral(text)) throw LimitError("Z3 gave a value that is not rational");
  Rational value(text);
  value.canonicalize();
  return value;
}

Valuation valuation_of(const z3::model& model, const SymbolicValuation& symbolic, const Variables& variables) {
  Valuation valuation;
  for (const Cell clock : variables.clocks()) valuation.clocks.push_back(value_of(model, symbolic[clock]));
  for (const Cell cell : variables.integers()) {
    valuation.integers.push_back(value_of(model, symbolic[cell]).get_num().get_si());
  }
  return valuation;
}

/// A model of what is asserted that grants as many of `wishes` as it can, the first ones first.
std::optional<z3::model> preferred_model(Session& session, const std::vector<z3::expr>& wishes) {
  if (session.check() != Answer::sat) return std::nullopt;
  z3::model model = session.solver().model();
  std::deque<Solver::Frame> granted;
  for (std::size_t index = 0; index < std::min(wishes.size(), most_wishes); ++index) {
    granted.emplace_back(session.solver());
    session.solver().add(wishes[index]);
    if (model.eval(wishes[index], true).is_true()) continue;
    if (session.check() == Answer::sat) {
      model = session.solver().model();
    } else {
      granted.pop_back();
    }
  }
  return model;
}

/// A difference in a positive delay says more than one in the delay 0.
std::vector<z3::expr> wishes_for(const Failure& failure, const Encoder& encoder) {
  if (failure.obligation != Obligation::delay_preservation) return {};
  return {encoder.delay() > 0};
}

Sighting sighting_of(const z3::model& model, Session& session, const Claim& claim, const Failure& failure) {
  const Site& site = failure.site;
  const State state{site.location, valuation_of(model, session.encoder().now(), claim.source->variables)};
  Sighting sighting{{failure.obligation, site.side, state, std::nullopt, site.edge}};
  if (site.action) sighting.witness.label = *site.action;
  if (failure.obligation == Obligation::delay_preservation) {
    const Rational delay = value_of(model, session.encoder().delay());
    sighting.witness.label = delay;
    sighting.zero_delay_only = delay == 0 && session.check(session.encoder().delay() > 0) == Answer::unsat;
  }
  return sighting;
}

/// A run along a path whose points in time are free. A clock is the present time less a fixed term, which keeps
/// each constraint small however long the path.
class SymbolicRun {
 public:
  SymbolicRun(Solver& solver, const Claim& claim, unsigned unrolling, const Path& path)
      : solver_(solver),
        source_(*claim.source),
        path_(path),
        valuation_(solver.context()),
        time_(solver.context().real_val(0)) {
    const Variables& variables = source_.variables;
    for (const Cell clock : variables.clocks()) valuation_.set(clock, time_);
    for (const Cell cell : variables.integers()) {
      valuation_.set(cell, solver.context().int_val(variables.initial_integers()[variables.slot(cell)]));
    }
    solver.add(valuation_.satisfies(start_condition(source_.locations[path.start], claim.theorem.source)));
    wait_in(path.start);
    for (const EdgeId id : path.edges) {
      const Move move(source_, id, claim.theorem.source);
      const Effect effect = effect_of(move.update, valuation_, unrolling);
      solver.add(can_move(move, valuation_, effect));
      valuation_ = effect.after;
      wait_in(source_.edges[id].target);
    }
  }

  void end_in(const SymbolicValuation& end) {
    for (const Cell clock : source_.variables.clocks()) solver_.add(end[clock] == valuation_[clock]);
    for (const Cell cell : source_.variables.integers()) solver_.add(end[cell] == valuation_[cell]);
  }

  void wish_for_no_delays(std::vector<z3::expr>& wishes) const {
    for (const Stay& stay : stays_) wishes.push_back(stay.delay == 0);
  }

  Run concrete(const z3::model& model) const {
    const auto state = [&](LocationId location, const SymbolicValuation& valuation) {
      return State{location, valuation_of(model, valuation, source_.variables)};
    };
    Run run{state(path_.start, stays_[0].before), {}};
    for (std::size_t index = 0; index < stays_.size(); ++index) {
      const Stay& stay = stays_[index];
      if (index > 0) {
        const EdgeId id = path_.edges[index - 1];
        run.steps.push_back({source_.edges[id].action, id, state(stay.location, stay.before)});
      }
      const Rational delay = value_of(model, stay.delay);
      if (delay > 0) run.steps.push_back({delay, std::nullopt, state(stay.location, stay.after)});
    }
    return run;
  }

 private:
  struct Stay {
    LocationId location;
    SymbolicValuation before;
    z3::expr delay;
    SymbolicValuation after;
  };

  void wait_in(LocationId location) {
    const z3::expr until = solver_.context().real_const(("time" + std::to_string(stays_.size())).c_str());
    const z3::expr delay = until - time_;
    SymbolicValuation later = valuation_;
    for (const Cell clock : source_.variables.clocks()) later.set(clock, (valuation_[clock] + delay).simplify());
    solver_.add(delay == 0 || (delay > 0 && can_wait(Wait(source_.locations[location]), valuation_, later)));
    stays_.push_back({location, valuation_, delay, later});
    valuation_ = later;
    time_ = until;
  }

  Solver& solver_;
  const Automaton& source_;
  const Path& path_;
  SymbolicValuation valuation_;
  z3::expr time_;
  std::vector<Stay> stays_;
};

}  // namespace

std::optional<Sighting> witness_anywhere(Session& session, const Claim& claim, const Failure& failure) {
  const Solver::Frame frame(session.solver());
  session.solver().add(failure.query->violation(session.encoder()));
  std::vector<z3::expr> wishes = wishes_for(failure, session.encoder());
  for (const Cell clock : claim.source->variables.clocks()) wishes.push_back(session.encoder().now()[clock] == 0);
  const auto model = preferred_model(session, wishes);
  if (!model) return std::nullopt;
  Sighting sighting = sighting_of(*model, session, claim, failure);
  if (failure.obligation == Obligation::initial_states && failure.site.side == Side::source) {
    sighting.witness.run = Run{sighting.witness.state, {}};
  }
  return sighting;
}

std::optional<Sighting> witness_along(Session& session, const Claim& claim, unsigned unrolling, const Path& path,
                                      const Failure& failure) {
  const Solver::Frame frame(session.solver());
  SymbolicRun run(session.solver(), claim, unrolling, path);
  run.end_in(session.encoder().now());
  session.solver().add(failure.query->violation(session.encoder()));
  std::vector<z3::expr> wishes = wishes_for(failure, session.encoder());
  run.wish_for_no_delays(wishes);
  const auto model = preferred_model(session, wishes);
  if (!model) return std::nullopt;
  Sighting sighting = sighting_of(*model, session, claim, failure);
  sighting.witness.run = run.concrete(*model);
  return sighting;
}

}  // namespace tacert
