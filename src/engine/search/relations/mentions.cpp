#include "search/relations/mentions.hpp"

#include "terms/liveness.hpp"

namespace tacert {

Mentions::Mentions(const Network& network) {
  std::unordered_set<Update, Hash> updates;
  std::unordered_set<Expr, Hash> terms;
  for (const Process& process : network.processes) {
    terms.merge(tests_of(process));
    for (const Edge& edge : process.edges) updates.insert(edge.update);
  }
  for (const Update update : updates) {
    for_each_statement(update, [&](Update each) {
      terms.insert({each->target, each->value});
      note_statement(each);
    });
  }
  for (const Expr term : terms) for_each_subexpression(term, [&](Expr each) { note_term(each); });
}

void Mentions::note_statement(Update statement) {
  if (statement->kind == Statement::loop)
    for_each_subexpression(statement->value, [&](Expr each) { turns = std::max(turns, each.as_number().value_or(0)); });
  if (statement->kind != Statement::assign) return;
  written.insert(statement->target.variable());
  if (const auto value = statement->value.as_number()) constants[statement->target.variable()].insert(*value);
}

void Mentions::note_term(Expr term) {
  if (term->op == Op::cell && !term[0].as_number()) {
    indexed.insert(term.variable());
    turns = std::max(turns, term.variable()->size);
  }
  if (term->op == Op::comparison && !term->reads_clocks && term[0]->op == Op::cell && term[1].as_number())
    constants[term[0].variable()].insert(term[1]->value);
}

}  // namespace tacert
