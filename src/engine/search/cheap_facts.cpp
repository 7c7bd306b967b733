#include "search/cheap_facts.hpp"

#include <algorithm>
#include <set>

#include "interpreter/evaluator.hpp"
#include "model/footprint.hpp"
#include "terms/definedness.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_guessed_cells = 8;
constexpr std::size_t most_values = 12;

using SeenValuations = std::vector<const Valuation*>;

/// Those of the process first, and no more than a few.
std::vector<Cell> cells_for(const Network& network, ProcessId process) {
  Footprint cells;
  cells.add_used(network.processes[process]);
  for (const auto* all : {&network.variables.integers(), &network.variables.clocks()}) {
    for (std::size_t slot = 0; slot < std::min(all->size(), most_guessed_cells); ++slot)
      cells.add_read(cell((*all)[slot]));
  }
  std::vector<Cell> kept = cells.cells();
  kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(std::min(kept.size(), most_guessed_cells)), kept.end());
  return kept;
}

class FactGuesser {
 public:
  FactGuesser(const Variables& variables, const SeenValuations& sample) : variables_(variables), sample_(sample) {}

  std::vector<Expr> facts(const std::vector<Cell>& cells, Expr invariant) && {
    std::vector<Cell> integers;
    std::vector<Expr> at_start;
    for (const Cell each : cells) {
      const Integer start = each.variable.is_clock() ? 0 : variables_.initial_integers()[variables_.slot(each)];
      at_start.push_back(comparison(cell(each), Relation::equal, number(start)));
      if (!each.variable.is_clock()) {
        integers.push_back(each);
        add_values({each});
        continue;
      }
      add_bounds(cell(each));
      for (const Cell other : cells) {
        if (other.variable.is_clock() && other < each) add_bounds(arithmetic(Op::subtract, cell(each), cell(other)));
      }
    }
    if (integers.size() > 1) add_values(integers);
    if (!offer(invariant)) offer(disjunction({totalised(invariant), conjunction(at_start)}));
    return std::move(facts_);
  }

 private:
  bool offer(Expr fact) {
    const auto is_satisfied = [&](const Valuation* each) { return satisfies(variables_, *each, fact); };
    if (!std::ranges::all_of(sample_, is_satisfied)) return false;
    if (!fact.is_true()) facts_.push_back(fact);
    return true;
  }

  void add_values(const std::vector<Cell>& integers) {
    std::set<std::vector<Integer>> tuples;
    for (const Valuation* each : sample_) {
      std::vector<Integer> values;
      values.reserve(integers.size());
      for (const Cell integer : integers) values.push_back(each->integers[variables_.slot(integer)]);
      if (tuples.insert(std::move(values)).second && tuples.size() > most_values) return;
    }
    std::vector<Expr> cases;
    for (const std::vector<Integer>& values : tuples) {
      std::vector<Expr> parts;
      for (std::size_t index = 0; index < values.size(); ++index)
        parts.push_back(comparison(cell(integers[index]), Relation::equal, number(values[index])));
      cases.push_back(conjunction(parts));
    }
    facts_.push_back(disjunction(cases));
  }

  /// The tightest whole bounds on a clock or a difference, and its sign, which is likelier to be inductive.
  void add_bounds(Expr term) {
    std::set<Rational> values;
    for (const Valuation* each : sample_) values.insert(evaluate(variables_, *each, term).value_or(0));
    if (abs(*values.begin()) > largest_integer - 1 || abs(*values.rbegin()) > largest_integer - 1) return;
    const bool is_clock = term->op == Op::cell;
    for (const bool below : {true, false}) {
      const Rational& extreme = below ? *values.begin() : *values.rbegin();
      mpz_class whole;
      (below ? mpz_fdiv_q : mpz_cdiv_q)(whole.get_mpz_t(), extreme.get_num_mpz_t(), extreme.get_den_mpz_t());
      const Relation loose = below ? Relation::greater_equal : Relation::less_equal;
      const Relation strict = below ? Relation::greater : Relation::less;
      if (extreme != whole) offer(comparison(term, strict, number(whole.get_si())));
      if (whole != 0 || !below || !is_clock) offer(comparison(term, loose, number(whole.get_si())));
      if (whole != 0 && !is_clock) offer(comparison(term, loose, number(0)));
    }
  }

  const Variables& variables_;
  const SeenValuations& sample_;
  std::vector<Expr> facts_;
};

}  // namespace

Facts own_invariants(const Network& network) {
  Facts facts;
  for (const Process& process : network.processes) {
    auto& own = facts.emplace_back();
    for (const Location& location : process.locations)
      own.push_back(location.invariant.is_true() ? std::vector<Expr>() : std::vector{location.invariant});
  }
  return facts;
}

Facts facts_of(const Network& network, const std::vector<State>& seen, const std::vector<ProcessId>& processes) {
  Facts facts = own_invariants(network);
  for (const ProcessId process : processes) {
    Table<LocationId, SeenValuations> samples(facts[process].size());
    for (const State& state : seen) samples[state.locations[process]].push_back(&state.valuation);
    const std::vector<Cell> cells = cells_for(network, process);
    for (const LocationId l : samples.ids()) {
      if (samples[l].empty()) {
        facts[process][l].push_back(truth(false));
      } else {
        facts[process][l] =
            FactGuesser(network.variables, samples[l]).facts(cells, network.location(process, l).invariant);
      }
    }
  }
  return facts;
}

}  // namespace tacert
