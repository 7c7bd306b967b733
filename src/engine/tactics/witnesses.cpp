#include "tactics/witnesses.hpp"

#include <deque>

#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "encodings/steps.hpp"
#include "interpreter/evaluator.hpp"
#include "search/zone_space.hpp"

namespace tacert {
namespace {

/// Beyond this many soft constraints, adding each in turn would cost more than the search did.
constexpr std::size_t most_soft_constraints = 400;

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

/// Finds the delays along a path, one stretch between waypoints at a time, from the last to the first. The integers
/// are numbers throughout, as the path decides them.
class Timing {
 public:
  Timing(Session& session, const Question& question, unsigned unrolling, const Path& path)
      : session_(session),
        context_(session.solver().context()),
        source_(question.process(Side::source)),
        declared_(question.source->variables),
        semantics_(question.criterion.source),
        variables_(mentioned_variables(question)),
        unrolling_(unrolling),
        path_(path),
        delays_(path.edges.size() + 1) {}

  std::optional<Witness> towards(const Failure& failure) {
    std::optional<Witness> witness = last_stretch(failure);
    for (std::size_t index = path_.waypoints.size(); index-- > 0 && witness;) {
      if (!earlier_stretch(index)) return std::nullopt;
    }
    std::optional<Run> run = witness ? concrete() : std::nullopt;
    if (!witness || !run) return std::nullopt;
    witness->state = run->last();
    witness->run = std::move(run);
    return witness;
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

  std::optional<Witness> last_stretch(const Failure& failure) {
    const Z3Solver::Frame frame(session_.solver());
    Stretch stretch = follow(path_.waypoints.size(), path_.edges.size());
    wait_in(failure.site.location, stretch);
    Encoder at_end(stretch.valuation, declared_, unrolling_);
    stretch.conditions.push_back(failure.query->violation(at_end));
    const auto model = solve(stretch, soft_constraints_for(failure, at_end));
    return model ? std::optional(witness_of(*model, session_, failure, {})) : std::nullopt;
  }

  bool earlier_stretch(std::size_t index) {
    const Z3Solver::Frame frame(session_.solver());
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
  std::optional<z3::model> solve(const Stretch& stretch, std::vector<z3::expr> soft) {
    const z3::expr formula = all_of(context_, stretch.conditions);
    session_.add(stretch.first == 0 ? Encoder::at_start(declared_, formula) : formula);
    for (const z3::expr& delay : stretch.delays) soft.push_back(delay == 0);
    auto model = preferred_model(session_, soft);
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

std::optional<Witness> witness_along(Session& session, const Question& question, unsigned unrolling, const Path& path,
                                     const Failure& failure) {
  return Timing(session, question, unrolling, path).towards(failure);
}

}  // namespace tacert
