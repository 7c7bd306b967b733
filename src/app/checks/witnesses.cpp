#include "checks/witnesses.hpp"

#include <deque>

#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "interpreter/evaluator.hpp"
#include "search/zone_space.hpp"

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

/// The values that `model` gives to those of ν in `formula`; the others are as in ν₀.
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

Sighting sighting_of(const z3::model& model, Session& session, const Failure& failure, State state) {
  const Site& site = failure.site;
  Sighting sighting{{failure.obligation, site.side, std::move(state)}};
  if (site.edge) sighting.witness.edge = {site.process, *site.edge};
  if (site.action) sighting.witness.label = Events{{site.process, *site.action}};
  if (failure.obligation == Obligation::delay_preservation) {
    const Rational delay = value_of(model, session.encoder().delay());
    sighting.witness.label = delay;
    sighting.zero_delay_only = delay == 0 && session.check(session.encoder().delay() > 0) == Answer::unsat;
  }
  return sighting;
}

/// Finds the delays along a path, one stretch between waypoints at a time, from the last to the first. The integers
/// are numbers throughout, as the path decides them.
class Timing {
 public:
  Timing(Session& session, const Claim& claim, unsigned unrolling, const Path& path)
      : session_(session),
        context_(session.solver().context()),
        source_(claim.process(Side::source)),
        declared_(claim.source->variables),
        semantics_(claim.theorem.source),
        variables_(mentioned_variables(claim)),
        unrolling_(unrolling),
        path_(path),
        delays_(path.edges.size() + 1) {}

  std::optional<Sighting> towards(const Failure& failure) {
    std::optional<Sighting> sighting = last_stretch(failure);
    for (std::size_t index = path_.waypoints.size(); index-- > 0 && sighting;) {
      if (!earlier_stretch(index)) return std::nullopt;
    }
    std::optional<Run> run = sighting ? concrete() : std::nullopt;
    if (!sighting || !run) return std::nullopt;
    sighting->witness.state = run->last();
    sighting->witness.run = std::move(run);
    return sighting;
  }

 private:
  /// A part of a run, whose points in time are free.
  struct Stretch {
    /// The position of its first delay.
    std::size_t first;
    SymbolicValuation valuation;
    z3::expr time;
    std::vector<z3::expr> conditions{};
    std::vector<z3::expr> delays{};
  };

  std::optional<Sighting> last_stretch(const Failure& failure) {
    const Solver::Frame frame(session_.solver());
    Stretch stretch = follow(path_.waypoints.size(), path_.edges.size());
    wait_in(failure.site.location, stretch);
    Encoder at_end(stretch.valuation, declared_, unrolling_);
    stretch.conditions.push_back(failure.query->violation(at_end));
    const auto model = solve(stretch, wishes_for(failure, at_end));
    return model ? std::optional(sighting_of(*model, session_, failure, {})) : std::nullopt;
  }

  bool earlier_stretch(std::size_t index) {
    const Solver::Frame frame(session_.solver());
    Stretch stretch = follow(index, path_.waypoints[index].edges);
    for (const auto& [clock, value] : next_start_) {
      const z3::expr reached = stretch.valuation.read(clock.declaration->variable, clock.index);
      stretch.conditions.push_back(reached == context_.real_val(value.get_str().c_str()));
    }
    return solve(stretch, {}).has_value();
  }

  /// From the start of the stretch with that index, until `end` edges are taken.
  Stretch follow(std::size_t index, std::size_t end) const {
    const Waypoint start =
        index > 0
            ? path_.waypoints[index - 1]
            : Waypoint{0, variables_.initial_integers(), {start_condition(source_.locations[path_.start], semantics_)}};
    Stretch stretch{start.edges, SymbolicValuation(context_), context_.real_val(0)};
    for (const Cell cell : variables_.integers()) {
      stretch.valuation.set(cell, context_.int_val(start.integers.at(variables_.slot(cell))));
    }
    stretch.conditions.push_back(stretch.valuation.satisfies_any(start.clocks));
    for (std::size_t position = start.edges; position < end; ++position) {
      const EdgeId id = path_.edges.at(position);
      wait_in(source_.edges[id].source, stretch);
      const Move move(source_, id, semantics_);
      const Effect effect = effect_of(move.update, stretch.valuation, unrolling_);
      stretch.conditions.push_back(can_move(move, stretch.valuation, effect));
      stretch.valuation = effect.after;
    }
    return stretch;
  }

  void wait_in(LocationId location, Stretch& stretch) const {
    const z3::expr until = context_.real_const(("time" + std::to_string(stretch.delays.size())).c_str());
    const z3::expr delay = until - stretch.time;
    const SymbolicValuation later = stretch.valuation.delayed(delay);
    const z3::expr can = can_wait(Wait(source_.locations[location]), stretch.valuation, later);
    stretch.conditions.push_back(delay == 0 || (delay > 0 && can));
    stretch.delays.push_back(delay);
    stretch.valuation = later;
    stretch.time = until;
  }

  /// Notes the delays, and the clocks at the start, which the stretch before must then reach.
  std::optional<z3::model> solve(const Stretch& stretch, std::vector<z3::expr> wishes) {
    const z3::expr formula = all_of(context_, stretch.conditions);
    session_.add(stretch.first == 0 ? Encoder::at_start(declared_, formula) : formula);
    for (const z3::expr& delay : stretch.delays) wishes.push_back(delay == 0);
    auto model = preferred_model(session_, wishes);
    if (!model) return std::nullopt;
    for (std::size_t index = 0; index < stretch.delays.size(); ++index) {
      delays_[stretch.first + index] = value_of(*model, stretch.delays[index]);
    }
    next_start_.clear();
    for (const FreeValue& clock : free_values_in(formula, declared_)) {
      next_start_.emplace_back(clock, value_of(*model, clock.value));
    }
    return model;
  }

  std::optional<Run> concrete() const {
    Run run{{{path_.start}, Valuation::initial(declared_)}, {}};
    for (std::size_t index = 0; index < delays_.size(); ++index) {
      Budget::poll(declared_.clocks().size());
      if (const Rational& delay = delays_[index]; delay > 0) {
        run.steps.push_back({delay, {}, {run.last().locations, delayed(run.last().valuation, delay)}});
      }
      if (index == path_.edges.size()) break;
      const Edge& edge = source_.edges[path_.edges[index]];
      std::optional<Valuation> after = updated(declared_, run.last().valuation, edge.update);
      if (!after) return std::nullopt;
      run.steps.push_back(
          {Events{{lone, edge.action}}, {{lone, path_.edges[index]}}, {{edge.target}, std::move(*after)}});
    }
    return run;
  }

  Session& session_;
  z3::context& context_;
  const Process& source_;
  const Variables& declared_;
  Semantics semantics_;
  Variables variables_;
  unsigned unrolling_;
  const Path& path_;
  /// Before each edge, and after the last.
  std::vector<Rational> delays_;
  std::vector<std::pair<FreeValue, Rational>> next_start_;
};

}  // namespace

std::optional<Sighting> witness_anywhere(Session& session, const Claim& claim, const Failure& failure) {
  const Solver::Frame frame(session.solver());
  const Variables& variables = claim.network(failure.site.side).variables;
  const z3::expr violation = failure.query->violation(session.encoder());
  session.add(violation);
  std::vector<z3::expr> wishes = wishes_for(failure, session.encoder());
  for (const FreeValue& each : free_values_in(violation, variables)) {
    if (each.value.is_real()) wishes.push_back(each.value == 0);
  }
  const auto model = preferred_model(session, wishes);
  if (!model) return std::nullopt;
  State state{LocationVector(claim.source->processes.size()), valuation_of(*model, violation, variables)};
  state.locations[failure.site.process] = failure.site.location;
  Sighting sighting = sighting_of(*model, session, failure, std::move(state));
  if (failure.obligation == Obligation::initial_states && failure.site.side == Side::source) {
    sighting.witness.run = Run{sighting.witness.state, {}};
  }
  return sighting;
}

std::optional<Sighting> witness_along(Session& session, const Claim& claim, unsigned unrolling, const Path& path,
                                      const Failure& failure) {
  return Timing(session, claim, unrolling, path).towards(failure);
}

}  // namespace tacert
