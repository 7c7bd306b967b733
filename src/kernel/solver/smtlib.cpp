#include "solver/smtlib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <unordered_set>

#include "obligations/obligations.hpp"
#include "obligations/relation.hpp"
#include "solver/solver.hpp"

namespace tacert {
namespace {

std::string symbol_of(const z3::expr& term) {
  static const std::map<Z3_decl_kind, const char*> symbols{
      {Z3_OP_TRUE, "true"}, {Z3_OP_FALSE, "false"}, {Z3_OP_AND, "and"}, {Z3_OP_OR, "or"},          {Z3_OP_NOT, "not"},
      {Z3_OP_EQ, "="},      {Z3_OP_IFF, "="},       {Z3_OP_ITE, "ite"}, {Z3_OP_LE, "<="},          {Z3_OP_LT, "<"},
      {Z3_OP_GE, ">="},     {Z3_OP_GT, ">"},        {Z3_OP_ADD, "+"},   {Z3_OP_SUB, "-"},          {Z3_OP_UMINUS, "-"},
      {Z3_OP_MUL, "*"},     {Z3_OP_IDIV, "div"},    {Z3_OP_MOD, "mod"}, {Z3_OP_TO_REAL, "to_real"}};
  if (std::string digits; term.is_numeral(digits)) {  // always whole: the model has no fractions
    if (term.is_real()) digits += ".0";
    return digits[0] == '-' ? "(- " + digits.substr(1) + ")" : digits;
  }
  const Z3_decl_kind kind = term.decl().decl_kind();
  return kind == Z3_OP_UNINTERPRETED ? term.decl().name().str() : symbols.at(kind);
}

const char* sort_of(const z3::expr& term) {
  if (term.is_bool()) return "Bool";
  return term.is_int() ? "Int" : "Real";
}

/// The distinct subterms of `root`, operands first. It keeps its own stack, as unrolled loops give deep terms.
std::vector<z3::expr> subterms(const z3::expr& root, std::unordered_map<unsigned, unsigned>& uses) {
  std::vector<z3::expr> order;
  std::vector<std::pair<z3::expr, unsigned>> stack{{root, 0}};
  while (!stack.empty()) {
    auto& [term, next] = stack.back();
    if (next == term.num_args()) {
      order.push_back(term);
      stack.pop_back();
    } else if (const z3::expr operand = term.arg(next++); uses[operand.id()]++ == 0) {
      stack.emplace_back(operand, 0);
    }
  }
  return order;
}

/// Asserts `formula`, after declaring what is free in it. A long subterm that recurs, or a very long
/// one, is defined once under a name, so the text is as large as the formula's graph and not its tree.
std::string assertion(const z3::expr& formula) {
  constexpr std::size_t long_term = 40;
  constexpr std::size_t very_long_term = 100;
  std::unordered_map<unsigned, unsigned> uses;
  std::unordered_map<unsigned, std::string> texts;
  std::unordered_set<std::string> declared;
  std::string declarations;
  std::string definitions;
  std::size_t defined = 0;
  for (const z3::expr& term : subterms(formula, uses)) {
    std::string text = symbol_of(term);
    if (term.decl().decl_kind() == Z3_OP_UNINTERPRETED && declared.insert(text).second) {
      declarations += term.is_const() ? fmt::format("(declare-const {} {})\n", text, sort_of(term))
                                      : fmt::format("(declare-fun {} (Int) {})\n", text, sort_of(term));
    }
    for (unsigned index = 0; index < term.num_args(); ++index) text += " " + texts.at(term.arg(index).id());
    if (term.num_args() > 0) text = fmt::format("({})", text);
    const unsigned count = uses[term.id()];
    if (term.num_args() > 0 && count > 0 && text.size() > (count > 1 ? long_term : very_long_term)) {
      definitions += fmt::format("(define-fun t{} () {} {})\n", ++defined, sort_of(term), text);
      text = fmt::format("t{}", defined);
    }
    texts.emplace(term.id(), std::move(text));
  }
  return declarations + definitions + "(assert " + texts.at(formula.id()) + ")\n";
}

}  // namespace

struct Scripts::Parts {
  Parts(const Claim& checked, const Outcome& outcome, const Budget& allowed)
      : claim(checked),
        budget(allowed),
        problem(problem_of(claim, outcome, budget)),
        invariant(outcome.invariant ? &*outcome.invariant : nullptr),
        unrolling(outcome.unrolling) {}

  using Either = std::variant<Problem, RelationProblem>;

  static Either problem_of(const Claim& claim, const Outcome& outcome, const Budget& budget) {
    if (outcome.relation) return Either(std::in_place_type<RelationProblem>, claim, *outcome.relation, budget);
    return Either(std::in_place_type<Problem>, claim, budget, outcome.concerned);
  }

  const Variables& variables() const {
    const auto* on_relation = std::get_if<RelationProblem>(&problem);
    return on_relation != nullptr ? on_relation->sides.variables : claim.source->variables;
  }

  /// Terms are only built here, so one context serves all claims.
  static z3::context& context() {
    static thread_local auto* const instance = new z3::context;
    return *instance;
  }

  Queries queries(const ObligationResult& result) const {
    if (const auto* on_relation = std::get_if<RelationProblem>(&problem))
      return queries_of(result.obligation, *on_relation);
    const bool needs_invariant = result.assumes_invariant || result.obligation == Obligation::reachable_invariant;
    return queries_of(result.obligation, std::get<Problem>(problem), needs_invariant ? invariant : nullptr);
  }

  /// Names are identifiers, so none can end the comment.
  std::string comment(const Query& query, const Site& site) const {
    const Network& network = claim.network(site.side);
    const Process& process = network.processes[site.process];
    std::string place = fmt::format("{} location {}{}", name_of(site.side),
                                    network.is_lone() ? "" : network.process_names[site.process] + ".",
                                    process.locations[site.location].name);
    if (site.partner) place += ", target location " + claim.target->location(lone, *site.partner).name;
    if (site.action) place += ", action " + claim.target->actions[*site.action];
    if (site.edge) {
      const Edge& edge = process.edges[*site.edge];
      place += fmt::format(", edge {} to {}", network.actions[edge.action], process.locations[edge.target].name);
    }
    if (query.sites.size() > 1) place += fmt::format(" (and {} more with the same formula)", query.sites.size() - 1);
    return fmt::format("; At {},\n; unsat shows that {}.\n", place, query.claim());
  }

  std::string body(const Query& query) {
    if (encoded++ % queries_per_encoder == 0) encoder.emplace(context(), variables(), unrolling);
    return assertion(encoder->in_domain(query.violation(*encoder)));
  }

  const Claim& claim;
  const Budget& budget;
  Either problem;
  const ReachableInvariant* invariant;
  unsigned unrolling;
  std::optional<Encoder> encoder;
  std::size_t encoded = 0;
};

Scripts::Scripts(const Claim& claim, const Outcome& outcome, const Budget& budget)
    : parts_(std::make_unique<Parts>(claim, outcome, budget)) {}

Scripts::~Scripts() = default;

std::size_t Scripts::write(std::ostream& out, const ObligationResult& result) {
  const Queries queries = parts_->queries(result);
  out << "; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.\n";
  if (!parts_->claim.is_flat())
    out << "; $x^before^ and $x^after^ are what other processes write to x before and after an update.\n";
  if (parts_->claim.needs_relation())
    out << "; $source.x is the source's x. The integers that the relation lists are numbers here, case by case.\n";
  out << "(set-logic ALL)\n";
  for (std::size_t index = 0; index < queries.size(); ++index) {
    parts_->budget.tick("writing queries", index, queries.size());
    const Query& query = *queries[index];
    out << fmt::format("\n; Query {} of {}.\n", index + 1, queries.size()) << parts_->comment(query, query.sites[0])
        << "(push 1)\n"
        << parts_->body(query) << "(check-sat)\n(pop 1)\n";
  }
  return queries.size();
}

std::string Scripts::sample(const ObligationResult& result) {
  constexpr std::size_t tried = 20;
  const auto is_wanted = [&](const Site& site) {
    if (!result.counterexample) return true;
    const Witness& witness = result.counterexample->witness;
    const Events* action = witness.label ? std::get_if<Events>(&*witness.label) : nullptr;
    const bool is_its_edge = site.edge ? witness.edge == ProcessEdge{site.process, *site.edge} : !witness.edge;
    return site.side == witness.side && site.location == witness.state.locations[site.process] && is_its_edge &&
           (!site.action || (action != nullptr &&
                             std::count(action->begin(), action->end(), std::pair(site.process, *site.action)) > 0));
  };
  std::string best;
  std::size_t count = 0;
  for (const auto& query : parts_->queries(result)) {
    const auto site = std::find_if(query->sites.begin(), query->sites.end(), is_wanted);
    if (site == query->sites.end()) continue;
    std::string text = parts_->comment(*query, *site) + parts_->body(*query);
    if (text.size() > best.size()) best = std::move(text);
    if (++count == tried) break;
  }
  return best;
}

}  // namespace tacert
