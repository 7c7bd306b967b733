#include "writers/uppaal/program_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "terms/subterms.hpp"
#include "uppaal/document.hpp"
#include "uppaal/tokens.hpp"
#include "writers/shallow.hpp"
#include "writers/uppaal/written_names.hpp"

namespace tacert::uppaal {
namespace {

/// A scalar with a computed index has to be declared as an array of one cell.
VariableSet indexed_variables(const NetworkView& network) {
  VariableSet indexed;
  std::unordered_set<Expr, Hash> seen;
  const auto scan = [&](Expr expr) {
    if (!expr->partial || !seen.insert(expr).second) return;
    for_each_subexpression(expr, [&](Expr part) {
      if (part->op == Op::cell && part[0].as_number() != 0) indexed.insert(part.variable());
    });
  };
  for (const Process& process : network.processes) {
    for (const Location& each : process.locations) {
      scan(each.invariant);
      for (const auto& [clock, value] : each.rates) scan(comparison(clock, Relation::equal, value));
    }
    for (const Edge& edge : process.edges) {
      scan(edge.guard);
      for_each_statement(edge.update, [&](Update statement) {
        scan(statement->target);
        scan(statement->value);
      });
    }
  }
  return indexed;
}

/// With its bounds even for 32 bits, since older releases have no `int32_t`.
std::string integer_type(Interval range) {
  return fmt::format("int[{},{}]", to_text(number(range.min)), to_text(number(range.max)));
}

/// The blocks that fit around its deepest term. A block takes two levels of nesting, and an operator up to two.
std::size_t room_for_blocks(Update update) {
  constexpr std::size_t in_all = limits::nesting / 2 - 5;
  std::size_t term = 0;
  for_each_statement(update, [&](Update each) {
    for (const Expr expr : {each->target, each->value}) term = std::max<std::size_t>(term, expr->depth);
  });
  return std::min(usual_blocks, in_all - std::min(term, deepest_unsplit_term));
}

bool can_be_read(const std::string& function) try {
  Document document;
  parse_definitions({function}, document);
  return true;
} catch (const Fault&) {
  return false;
}

}  // namespace

ProgramWriter::ProgramWriter(const NetworkView& network, FreshNames taken)
    : header_(network.header), names_(std::move(taken)), indexed_(indexed_variables(network)) {}

std::string ProgramWriter::declare(Variable variable, const std::string& name, Integer initial) {
  const bool array = is_array(variable);
  renaming_[variable] = {name, array};
  const std::string sized = array ? fmt::format("{}[{}]", name, variable->size) : name;
  if (variable.is_clock()) return fmt::format("clock {};\n", sized);
  const std::vector cells(static_cast<std::size_t>(variable->size), to_text(number(initial)));
  return fmt::format("{} {} = {};\n", integer_type({variable->min, variable->max}), sized,
                     array ? fmt::format("{{{}}}", fmt::join(cells, ", ")) : cells[0]);
}

void ProgramWriter::start_template() {
  calls_.clear();
  conditions_.clear();
  updates_.clear();
  functions_.clear();
}

std::string ProgramWriter::text(Expr expr) const {
  require_writable(expr, header_.file, header_.position(origin_));
  return to_text(expr, Syntax::c, Large::spelled_out, renaming_);
}

/// UPPAAL wants the locals first in a block.
std::string ProgramWriter::block(Update update, const std::string& indent, std::optional<Expr> result) {
  std::string locals;
  std::string body;
  const std::string inner = indent + "  ";
  for (const Update each : statements(update)) {
    if (each->kind == Statement::declare) {
      const Variable local = each->target.variable();
      const std::string wish = writable_name(local->name.substr(0, local->name.find('#'))).name;
      locals += inner + declare(local, names_.take(wish), 0);
    } else if (each->kind == Statement::assign) {
      body += fmt::format("{}{} = {};\n", inner, text(each->target), text(each->value));
    } else {
      body += fmt::format("{}{} ({}) ", inner, each->kind == Statement::loop ? "while" : "if", text(each->value));
      body += block(each->parts[0], inner);
      if (each->parts.size() > 1 && !each->parts[1].is_empty()) body += " else " + block(each->parts[1], inner);
      body += "\n";
    }
  }
  if (result) body += fmt::format("{}return {};\n", inner, text(*result));
  return "{\n" + locals + body + indent + "}";
}

/// A stand-in that is printed as the call of a function, which computes `expr` in steps.
Expr ProgramWriter::call_of(Expr expr) {
  if (const auto known = calls_.find(expr); known != calls_.end()) return known->second;
  const Steps steps = in_steps(expr, locals_);
  const std::string call = names_.take(expr.is_formula() ? "condition" : "term") + "()";
  functions_ += fmt::format("\n{} {} {}\n", expr.is_formula() ? "bool" : integer_type(expr->range), call,
                            block(sequence({steps.declarations, steps.assignments}), "", steps.result));
  return calls_.emplace(expr, cell(Variable::integer(call, expr->range.min, expr->range.max))).first->second;
}

Expr ProgramWriter::with_calls(Expr expr) {
  if (!needs_steps(expr)) return expr;
  if (expr.is_storable()) return call_of(expr);
  // Conjuncts that read no clock go together, as they may share most of their subterms.
  std::vector<Expr> operands;
  for (auto next = expr->operands.begin(); next != expr->operands.end();) {
    const auto reads_clocks = [](Expr each) { return each->reads_clocks; };
    const bool joins = expr->op == Op::conjunction && !reads_clocks(*next);
    const auto last = joins ? std::find_if(next, expr->operands.end(), reads_clocks) : next + 1;
    operands.push_back(with_calls(joins ? conjunction({next, last}) : *next));
    next = last;
  }
  return rebuild(expr, operands);
}

const std::string& ProgramWriter::condition(Expr formula, OriginId origin) {
  const auto [entry, is_new] = conditions_.try_emplace(formula);
  origin_ = origin;
  if (is_new && !formula.is_true()) entry->second = text(with_calls(formula));
  return entry->second;
}

std::string ProgramWriter::rate(const Rate& rate, OriginId origin) {
  origin_ = origin;
  const bool is_plain = rate.value->op <= Op::cell;
  return fmt::format(fmt::runtime(is_plain ? "{}' == {}" : "{}' == ({})"), text(with_calls(rate.clock)),
                     text(with_calls(rate.value)));
}

const std::string& ProgramWriter::update(Update update, OriginId origin) {
  const auto [entry, is_new] = updates_.try_emplace(update);
  if (!is_new) return entry->second;
  origin_ = origin;
  const std::size_t room = room_for_blocks(update);
  const Update stepwise = in_steps(shallow(update, room), locals_);
  const std::vector<Update> parts = statements(stepwise);
  if (std::ranges::all_of(parts, [](Update each) { return each->kind == Statement::assign; })) {
    for (const Update each : parts)
      entry->second +=
          fmt::format("{}{} = {}", entry->second.empty() ? "" : ", ", text(each->target), text(each->value));
  } else {
    entry->second = names_.take("update") + "()";
    const std::string function = "\nvoid " + entry->second + " " + block(stepwise, "") + "\n";
    if (blocks_in(stepwise) > room && !can_be_read(function)) refuse_deep_loops(header_.file, header_.position(origin));
    functions_ += function;
  }
  return entry->second;
}

}  // namespace tacert::uppaal
