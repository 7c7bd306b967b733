#include "obligations/relation.hpp"

#include <algorithm>
#include <unordered_set>

#include "encodings/arithmetic.hpp"
#include "encodings/logic.hpp"
#include "obligations/premises.hpp"

namespace tacert {
namespace {

using Equalities = std::vector<std::pair<Cell, Cell>>;

/// The formulas, grouped by their conjuncts of the form x − y = 0.
std::map<Equalities, std::vector<Expr>> by_equalities(const std::vector<Expr>& formulas) {
  const auto cell_of = [](Expr clock) { return Cell{clock.variable(), clock[0]->value}; };
  std::map<Equalities, std::vector<Expr>> groups;
  for (const Expr formula : formulas) {
    Equalities equalities;
    for (const Expr part : conjuncts(formula)) {
      // As it is not partial, both indices are numbers within their arrays.
      if (part->op == Op::comparison && part->reads_clocks && !part->partial && part->relation == Relation::equal &&
          part[0]->op == Op::subtract && part[1].as_number() == 0) {
        equalities.emplace_back(cell_of(part[0][0]), cell_of(part[0][1]));
      }
    }
    groups[equalities].push_back(formula);
  }
  return groups;
}

Reply reply_along(const AnswerPath& path, const RelationProblem& problem, Side side, const LocationVector& start) {
  Reply reply{{}, {}, start};
  for (const std::vector<ProcessEdge>& edges : path) {
    const std::vector<VectorStep> steps = steps_at(problem.moves[side], problem.question.semantics(side), reply.end);
    const auto step = std::ranges::find(steps, edges, &VectorStep::edges);
    require_premise(step != steps.end(), "an answer has something that is no step");
    const Events label = problem.question.label_of(side, std::exchange(reply.end, step->end), step->action);
    require_premise(label.empty() || std::exchange(reply.label, label).empty(), "an answer has two visible steps");
    reply.moves.push_back(step->move);
  }
  return reply;
}

}  // namespace

z3::expr Reply::leads_to(SymbolicValuation now, Unrolling unrolling,
                         const std::function<z3::expr(const SymbolicValuation&)>& then) const {
  std::vector<z3::expr> parts;
  for (const Move& move : moves) {
    if (now.satisfies(move.guard).is_false()) return now.context().bool_val(false);
    const Effect effect = effect_of(move.update, now, {unrolling.turns, false});
    parts.push_back(can_move(move, now, effect));
    now = effect.after;
  }
  parts.push_back(then(now));
  return all_of(now.context(), parts);
}

z3::expr Related::contains(const SymbolicValuation& valuation) const {
  z3::context& context = valuation.context();
  std::vector<Integer> values;
  for (std::size_t index = 0; index < integers_->size() && !valuations_->empty(); ++index) {
    // A case that leaves other integers free than the first does may be missed, which only costs a proof.
    const bool is_free = valuations_->begin()->first[index] == any_value;
    if (const auto value = is_free ? any_value : small_numeral(valuation[(*integers_)[index]]))
      values.push_back(*value);
  }
  if (values.size() == integers_->size()) {
    const auto found = valuations_->find(values);
    return found == valuations_->end() ? context.bool_val(false) : valuation.satisfies_any(found->second);
  }
  std::vector<z3::expr> cases;
  for (const auto& [listed, formulas] : *valuations_) {
    std::vector<z3::expr> parts{valuation.satisfies_any(formulas)};
    for (std::size_t index = 0; index < listed.size(); ++index) {
      if (listed[index] != any_value)
        parts.push_back(relate(valuation[(*integers_)[index]], Relation::equal, listed[index]));
    }
    cases.push_back(all_of(context, parts));
  }
  return any_of(context, cases);
}

z3::expr Related::somewhere(const SymbolicValuation& now,
                            const std::function<z3::expr(const SymbolicValuation&)>& formula) const {
  std::vector<z3::expr> cases;
  std::unordered_set<unsigned> seen;
  for (const auto& [values, formulas] : *valuations_) {
    for (const auto& [equalities, alike] : by_equalities(formulas)) {
      Budget::poll(values.size() + equalities.size());
      SymbolicValuation fixed = now;
      for (std::size_t index = 0; index < values.size(); ++index) {
        if (values[index] != any_value) fixed.set((*integers_)[index], now.context().int_val(values[index]));
      }
      for (const auto& [clock, equal] : equalities) fixed.set(clock, fixed[equal]);
      const z3::expr inside = fixed.satisfies_any(alike);
      const z3::expr each = both(inside, formula(fixed));
      if (seen.insert(each.id()).second) cases.push_back(each);
    }
  }
  return any_of(now.context(), cases);
}

RelationProblem::RelationProblem(const Question& checked, const Bisimulation& relation, const Budget& allowed)
    : question(side_by_side(checked)),
      budget(allowed),
      integers(relation.integers),
      moves{JointMoves(*question.source), JointMoves(*question.target)} {
  require_integers(integers, question.source->variables);
  std::unordered_map<std::size_t, std::vector<const JointValuations*>> distinct;
  for (const auto& [pair, valuations] : relation.pairs) {
    require_premise(has_vector(*question.source, pair.first) && has_vector(*question.target, pair.second),
                    "the relation is for other automata");
    for (const auto& each : valuations)
      require_premise(each.first.size() == integers.size(), "the relation lacks the value of an integer");
    const JointValuations* own = &valuations;
    std::vector<const JointValuations*>& alike = distinct[hash_of(valuations)];
    auto first = std::ranges::find_if(alike, [&](const JointValuations* each) { return *each == *own; });
    if (first == alike.end()) first = alike.insert(first, own);
    pairs.emplace(pair, Related(integers, **first));
    for (const Side side : both_sides) {
      const LocationVector& start = side == Side::source ? pair.first : pair.second;
      const auto [entry, is_new] = replies[side].try_emplace(start);
      if (!is_new || !question.hiding) continue;
      entry->second.push_back({{}, {}, start});
      if (!relation.paths[side].contains(start)) continue;
      for (const AnswerPath& path : relation.paths[side].at(start))
        entry->second.push_back(reply_along(path, *this, side, start));
    }
  }
}

std::vector<RelatedReply> RelationProblem::related_replies(Side side, const BySide<LocationVector>& pair,
                                                           const Events& label) const {
  std::vector<RelatedReply> found;
  for (const Reply& each : replies[other(side)].at(pair[other(side)])) {
    const BySide<LocationVector> ends = with_other(side, pair[side], each.end);
    if (const auto after = each.label == label ? at(ends.source, ends.target) : std::nullopt)
      found.emplace_back(&each, *after);
  }
  return found;
}

std::optional<Related> RelationProblem::at(const LocationVector& source, const LocationVector& target) const {
  const auto found = pairs.find({source, target});
  return found == pairs.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace tacert
