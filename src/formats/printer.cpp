#include "formats/printer.hpp"

#include <fmt/core.h>

#include <array>

#include "model/analysis.hpp"

namespace tacert {
namespace {

enum class Level : std::uint8_t { choice, disjunction, conjunction, comparison, sum, product, atom };

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

std::string name_in(const Renaming& renaming, Variable variable) {
  const auto found = renaming.find(variable);
  return found == renaming.end() ? variable->name : found->second.name;
}

class ExprPrinter {
 public:
  ExprPrinter(Syntax syntax, const Renaming& renaming) : c_(syntax == Syntax::c), renaming_(renaming) {}

  /// In brackets unless it binds at least as tightly as `wanted`.
  std::string print(Expr expr, Level wanted = Level::choice) const {
    const auto [text, level] = bare(expr);
    return level < wanted ? "(" + text + ")" : text;
  }

 private:
  using Printed = std::pair<std::string, Level>;

  std::string spaced(const char* symbol) const { return c_ ? fmt::format(" {} ", symbol) : symbol; }

  Printed binary(Expr expr, const char* symbol, Level level) const {
    return {print(expr[0], level) + spaced(symbol) + print(expr[1], tighter(level)), level};
  }

  Printed bare(Expr expr) const {
    constexpr std::array relations{"<", "<=", "==", "!=", ">=", ">"};
    switch (expr->op) {
      case Op::number:
        // Both tools read the digits first, and 2147483648 is too large for them.
        if (expr->value == smallest_integer) return {fmt::format("{}-1", expr->value + 1), Level::sum};
        return {std::to_string(expr->value), expr->value < 0 ? Level::sum : Level::atom};
      case Op::truth:
        if (c_) return {expr.is_true() ? "true" : "false", Level::atom};
        return {expr.is_true() ? "1" : "0", Level::atom};
      case Op::cell: return {cell(expr), Level::atom};
      case Op::add: return binary(expr, "+", Level::sum);
      case Op::subtract: return binary(expr, "-", Level::sum);
      case Op::multiply: return binary(expr, "*", Level::product);
      case Op::divide: return binary(expr, "/", Level::product);
      case Op::remainder: return binary(expr, "%", Level::product);
      case Op::comparison:
        return binary(expr, relations.at(static_cast<std::size_t>(expr->relation)), Level::comparison);
      case Op::choice:
        if (!c_)
          return {fmt::format("(if {} then {} else {})", print(expr[0]), print(expr[1]), print(expr[2])), Level::atom};
        return {fmt::format("{} ? {} : {}", print(expr[0], Level::disjunction), print(expr[1], Level::disjunction),
                            print(expr[2], Level::disjunction)),
                Level::choice};
      case Op::conjunction: return joined(expr->operands, "&&", Level::conjunction);
      case Op::negation: return negated(expr[0]);
      case Op::holds: break;
    }
    return {"holds(" + print(expr[0]) + ")", Level::atom};
  }

  std::string cell(Expr expr) const {
    const std::string name = name_in(renaming_, expr.variable());
    const bool indexed = renaming_.contains(expr.variable()) && renaming_.at(expr.variable()).indexed;
    const bool scalar = !indexed && expr.variable()->size == 1 && expr[0].as_number() == 0;
    return scalar ? name : fmt::format("{}[{}]", name, print(expr[0]));
  }

  Printed joined(const std::vector<Expr>& operands, const char* symbol, Level level) const {
    std::string text;
    for (const Expr operand : operands) text += (text.empty() ? "" : spaced(symbol)) + print(operand, tighter(level));
    return {text, level};
  }

  Printed negated(Expr inner) const {
    if (c_ && inner->op == Op::conjunction) {
      std::vector<Expr> operands;
      for (const Expr operand : inner->operands) operands.push_back(negation(operand));
      return joined(operands, "||", Level::disjunction);
    }
    // TChecker negates a term, but not a conjunction.
    return {"!" + print(c_ || inner->reads_clocks ? inner : as_term(inner), Level::atom), Level::comparison};
  }

  bool c_;
  const Renaming& renaming_;
};

class UpdatePrinter {
 public:
  UpdatePrinter(const FreshNames& taken, Renaming renaming) : taken_(taken), renaming_(std::move(renaming)) {}

  std::string print(Update update) {
    switch (update->kind) {
      case Statement::sequence: {
        std::string text;
        for (const Update part : update->parts) text += (text.empty() ? "" : ";") + print(part);
        return text.empty() ? "nop" : text;
      }
      case Statement::assign: return expr(update->target) + "=" + value(update->value);
      case Statement::branch: {
        std::string text = "if " + expr(update->value);
        text += " then " + print(update->parts[0]);
        if (!update->parts[1].is_empty()) text += " else " + print(update->parts[1]);
        return text + " end";
      }
      case Statement::loop: {
        const std::string head = "while " + expr(update->value);
        return head + " do " + print(update->parts[0]) + " end";
      }
      case Statement::declare: break;
    }
    const Variable local = update->target.variable();
    std::string name = locals_.take(local->name);
    while (taken_.is_taken(name)) name = locals_.take(local->name);
    renaming_.insert_or_assign(local, Alias{name});
    return local->size == 1 ? "local " + name : fmt::format("local {}[{}]", name, local->size);
  }

 private:
  std::string expr(Expr printed, Level level = Level::choice) const {
    return ExprPrinter(Syntax::tchecker, renaming_).print(printed, level);
  }

  /// TChecker's programs take `2+y`, but not the `y+2` of its manual.
  std::string value(Expr term) const {
    const ClockSum sum = as_clock_sum(term);
    if (!sum.plus || sum.offset.as_number() == 0) return expr(term);
    return expr(sum.offset, Level::product) + "+" + expr(*sum.plus);
  }

  const FreshNames& taken_;
  FreshNames locals_;
  Renaming renaming_;
};

}  // namespace

std::string to_text(Expr expr, Syntax syntax, const Renaming& renaming) {
  return ExprPrinter(syntax, renaming).print(expr);
}

std::string to_text(Update update, const FreshNames& taken, const Renaming& renaming) {
  return UpdatePrinter(taken, renaming).print(update);
}

void require_writable(Expr expr, const std::string& file) {
  if (!has_overflowing_constant(expr)) return;
  throw InputError(file, {}, fmt::format("cannot write '{}': a constant in it overflows 32 bits", to_text(expr)));
}

FreshNames names_of(const Variables& variables, const Renaming& renaming) {
  FreshNames names;
  for (const Declaration& each : variables.declarations()) names.reserve(name_in(renaming, each.variable));
  return names;
}

}  // namespace tacert
