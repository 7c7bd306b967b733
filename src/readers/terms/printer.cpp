#include "terms/printer.hpp"

#include <fmt/format.h>

#include <array>

#include "model/analysis.hpp"
#include "terms/subterms.hpp"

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
  ExprPrinter(Syntax syntax, Large large, const Renaming& renaming)
      : c_(syntax == Syntax::c), large_(large), renaming_(renaming) {}

  std::string whole(Expr expr, Level wanted = Level::choice) && {
    root_ = expr;
    if (large_ != Large::named) return print(expr, wanted);
    std::string definitions;
    for (const Expr part : subterms_to_name(expr, [](Expr each) { return !each->reads_clocks; })) {
      const std::string name = fmt::format("${}", names_.size() + 1);
      definitions += fmt::format("{}={},", name, print(part));
      names_.emplace(part, name);
    }
    return definitions.empty() ? print(expr, wanted) : "(" + definitions + print(expr) + ")";
  }

 private:
  using Printed = std::pair<std::string, Level>;

  /// In brackets unless it binds at least as tightly as `wanted`.
  std::string print(Expr expr, Level wanted = Level::choice) const {
    if (large_ == Large::elided && expr != root_ && !expr->reads_clocks && !is_small(expr)) return "...";
    if (const auto name = names_.find(expr); name != names_.end()) return name->second;
    const auto [text, level] = bare(expr);
    return level < wanted ? "(" + text + ")" : text;
  }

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
    // UPPAAL's grammar makes a tree as deep as the list is long, so a long one is written in groups.
    constexpr std::size_t group = 200;
    const bool grouped = c_ && large_ == Large::spelled_out && operands.size() > group;
    std::string text;
    for (std::size_t index = 0; index < operands.size(); ++index) {
      if (index > 0) text += grouped && index % group == 0 ? ")" + spaced(symbol) + "(" : spaced(symbol);
      text += print(operands[index], tighter(level));
    }
    return {grouped ? "(" + text + ")" : text, level};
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
  Large large_;
  const Renaming& renaming_;
  Expr root_;
  std::unordered_map<Expr, std::string, Hash> names_;
};

class UpdatePrinter {
 public:
  UpdatePrinter(Large large, const FreshNames& taken, Renaming renaming)
      : large_(large), taken_(taken), renaming_(std::move(renaming)) {}

  std::string print(Update update) {
    switch (update->kind) {
      case Statement::sequence: {
        std::string text;
        for (const Update part : update->parts) text += (text.empty() ? "" : ";") + print(part);
        return text.empty() ? "nop" : text;
      }
      case Statement::assign: return target(update->target) + "=" + value(update->value);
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
    return ExprPrinter(Syntax::tchecker, large_, renaming_).whole(printed, level);
  }

  /// Names for subterms go inside the brackets.
  std::string target(Expr cell) const {
    return is_small(cell) ? expr(cell) : fmt::format("{}[{}]", name_in(renaming_, cell.variable()), expr(cell[0]));
  }

  /// TChecker's programs take `2+y`, but not the `y+2` of its manual.
  std::string value(Expr term) const {
    const ClockSum sum = as_clock_sum(term);
    if (!sum.plus || sum.offset.as_number() == 0) return expr(term);
    return expr(sum.offset, Level::product) + "+" + expr(*sum.plus);
  }

  Large large_;
  const FreshNames& taken_;
  FreshNames locals_;
  Renaming renaming_;
};

}  // namespace

std::string to_text(Expr expr, Syntax syntax, Large large, const Renaming& renaming) {
  return ExprPrinter(syntax, large, renaming).whole(expr);
}

std::string to_text(Update update, Large large, const FreshNames& taken, const Renaming& renaming) {
  return UpdatePrinter(large, taken, renaming).print(update);
}

void require_writable(Expr expr, const std::string& file, Position position) {
  if (!has_overflowing_constant(expr)) return;
  throw InputError(file, position, fmt::format("cannot write '{}': a constant in it overflows 32 bits", to_text(expr)));
}

FreshNames names_of(const Variables& variables, const Renaming& renaming) {
  FreshNames names;
  for (const Declaration& each : variables.declarations()) names.reserve(name_in(renaming, each.variable));
  return names;
}

}  // namespace tacert
