#include <fmt/format.h>

#include <ostream>

#include "formats/printer.hpp"
#include "formats/shallow.hpp"
#include "formats/tchecker.hpp"
#include "model/analysis.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace {

class FileWriter {
 public:
  FileWriter(std::ostream& out, const Automaton& automaton, Large large, Renaming renaming)
      : out_(out),
        automaton_(automaton),
        large_(large),
        renaming_(std::move(renaming)),
        names_(names_of(automaton.variables, renaming_)),
        process_(lone_process_name(automaton)) {}

  void write() {
    // A product has no `sync` left to carry their attributes.
    line("system:" + automaton_.name, {"system", "sync"});
    for (const std::string& action : automaton_.actions) line("event:" + action, {"event:" + action});
    for (const Declaration& each : automaton_.variables.declarations()) variable(each);
    line("process:" + process_, {"process"});
    for (const Location& each : automaton_.locations) location(each);
    for (const Edge& each : automaton_.edges) edge(each);
  }

 private:
  void attribute(std::string_view key, std::string_view value = "") {
    if (!attributes_.empty()) attributes_ += " : ";
    attributes_.append(key).append(":").append(value);
  }

  void kept(const std::vector<Attribute>& attributes) {
    for (const Attribute& each : attributes) attribute(each.key, each.value);
  }

  void line(const std::string& head, const std::vector<std::string>& owners) {
    for (const std::string& owner : owners) {
      if (const auto found = automaton_.attributes.find(owner); found != automaton_.attributes.end())
        kept(found->second);
    }
    out_ << head << (attributes_.empty() ? "" : "{" + attributes_ + "}") << '\n';
    attributes_.clear();
  }

  void end_with_attributes(OriginId origin) {
    kept(automaton_.origins[origin].attributes);
    out_ << '{' << attributes_ << "}\n";
    attributes_.clear();
  }

  void require_size(Expr expr, OriginId origin) const {
    if (large_ == Large::named || expr->size <= limits::expression_size) return;
    throw InputError(automaton_.file, automaton_.position(origin),
                     fmt::format("TChecker cannot name a subterm, and written out in full an expression here is over "
                                 "the size limit of {} operators; UPPAAL's XML can hold it",
                                 limits::expression_size));
  }

  const std::string& text(Expr expr, OriginId origin) {
    const auto known = formulas_.find(expr);
    if (known != formulas_.end()) return known->second;
    require_size(expr, origin);
    require_writable(expr, automaton_.file, automaton_.position(origin));
    return formulas_[expr] = to_text(expr, Syntax::tchecker, large_, renaming_);
  }

  const std::string& text(Update update, OriginId origin) {
    const auto known = updates_.find(update);
    if (known != updates_.end()) return known->second;
    for_each_statement(update, [&](Update statement) {
      for (const Expr expr : {statement->target, statement->value}) require_size(expr, origin);
    });
    const Update row = shallow(update);
    if (blocks_in(row) >= limits::nesting) refuse_deep_loops(automaton_.file, automaton_.position(origin));
    return updates_[update] = to_text(row, large_, names_, renaming_);
  }

  void variable(const Declaration& declaration) {
    const Variable v = declaration.variable;
    const std::string name = renaming_.contains(v) ? renaming_.at(v).name : v->name;
    line(v.is_clock() ? fmt::format("clock:{}:{}", v->size, name)
                      : fmt::format("int:{}:{}:{}:{}:{}", v->size, v->min, v->max, declaration.initial, name),
         {"variable:" + v->name});
  }

  void location(const Location& location) {
    out_ << "location:" << process_ << ':' << location.name;
    if (location.initial) attribute("initial");
    if (location.urgent.is_true()) attribute(location.committed ? "committed" : "urgent");
    if (location.urgent->op != Op::truth) attribute(urgent_if_attribute, text(location.urgent, location.origin));
    if (!location.invariant.is_true()) attribute("invariant", text(location.invariant, location.origin));
    if (!location.labels.empty()) attribute("labels", fmt::format("{}", fmt::join(location.labels, ",")));
    end_with_attributes(location.origin);
  }

  void edge(const Edge& edge) {
    out_ << "edge:" << process_ << ':' << automaton_.locations[edge.source].name << ':'
         << automaton_.locations[edge.target].name << ':' << automaton_.actions[edge.action];
    if (!edge.guard.is_true()) attribute("provided", text(edge.guard, edge.origin));
    if (!edge.update.is_empty()) attribute("do", text(edge.update, edge.origin));
    end_with_attributes(edge.origin);
  }

  std::ostream& out_;
  const Automaton& automaton_;
  Large large_;
  Renaming renaming_;
  FreshNames names_;
  std::string process_;
  std::string attributes_;
  std::unordered_map<Expr, std::string, Hash> formulas_;
  std::unordered_map<Update, std::string, Hash> updates_;
};

Renaming without_dots(const Automaton& automaton, const Warn& warn) {
  const std::vector<Declaration>& declarations = automaton.variables.declarations();
  const std::vector<std::string> names = tchecker_names(automaton.variables);
  Renaming renaming;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& own = declarations[index].variable->name;
    if (names[index] == own) continue;
    renaming[declarations[index].variable] = {names[index]};
    warn(located(automaton.file, declarations[index].position,
                 fmt::format("warning: '{}' is written as '{}', since TChecker reads no dot in an expression", own,
                             names[index])));
  }
  return renaming;
}

}  // namespace

std::vector<std::string> tchecker_names(const Variables& variables) {
  std::vector<NameWish> wishes;
  wishes.reserve(variables.declarations().size());
  for (const Declaration& each : variables.declarations()) wishes.push_back(dotless(each.variable->name));
  return distinct_names(wishes);
}

void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  for (const Location& location : automaton.locations) {
    if (is_conjunctive(location.invariant) && location.urgent->op == Op::truth) continue;
    throw InputError(
        automaton.file, automaton.position(location.origin),
        fmt::format("TChecker cannot express {} in location '{}'",
                    location.urgent->op == Op::truth ? "the disjunction in the invariant" : "urgency under a condition",
                    location.name));
  }
  FileWriter(out, automaton, Large::spelled_out, without_dots(automaton, warn)).write();
}

void write_tchecker_exactly(std::ostream& out, const Automaton& automaton) {
  FileWriter(out, automaton, Large::named, {}).write();
}

}  // namespace tacert
