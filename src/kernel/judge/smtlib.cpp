#include "judge/smtlib.hpp"

#include <fmt/core.h>

#include <map>
#include <unordered_set>

#include "encodings/encoder.hpp"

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
    if (text.starts_with("any!")) text = fmt::format("any{}", declared.size());  // Z3's numbers vary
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

Assertions::Assertions(const QuerySet& set) : set_(set) {}

Assertions::~Assertions() = default;

std::string Assertions::of(const Query& query) {
  // Terms are only built here, so one context serves all questions.
  static thread_local auto* const context = new z3::context;
  if (encoded_++ % queries_per_encoder == 0)
    encoder_ = std::make_unique<Encoder>(*context, *set_.variables, set_.unrolling);
  return assertion(encoder_->in_domain(query.violation(*encoder_)));
}

}  // namespace tacert
