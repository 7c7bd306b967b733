#include <fmt/format.h>

#include <ostream>

#include "loading/tchecker.hpp"
#include "model/analysis.hpp"
#include "model/limits.hpp"
#include "terms/cases.hpp"
#include "terms/printer.hpp"
#include "writers/shallow.hpp"
#include "writers/tchecker/expressible.hpp"
#include "writers/tchecker/range_checks.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert {
namespace {

/// For TChecker's programs, or for `read_tchecker` alone.
enum class Audience : std::uint8_t { tchecker, tacert };

class FileWriter {
 public:
  FileWriter(std::ostream& out, const NetworkView& network, Audience audience, Renaming renaming)
      : out_(out),
        network_(network),
        header_(network.header),
        audience_(audience),
        large_(audience == Audience::tacert ? Large::named : Large::spelled_out),
        renaming_(std::move(renaming)),
        names_(names_of(header_.variables, renaming_)),
        weak_(weak_actions(network)) {
    if (audience == Audience::tchecker) checks_.emplace(network);
  }

  void report(const Warn& warn) const {
    if (checks_) checks_->report(warn);
  }

  void write() {
    const bool is_flat = network_.is_flat();
    // A product has no `sync` left to carry their attributes.
    line("system:" + header_.name, is_flat ? Owners{"system", "sync"} : Owners{"system"});
    for (const std::string& action : header_.actions) line("event:" + action, {"event:" + action});
    for (const Declaration& each : header_.variables.declarations()) variable(each);
    for (const ProcessId id : network_.ids()) {
      const std::string name = network_.name_of(id);
      line("process:" + name, {is_flat ? "process" : "process:" + name});
      for (const Location& each : network_[id].locations) location(name, each);
      for (const Edge& each : network_[id].edges) edges(id, name, each);
    }
    syncs();
  }

 private:
  using Owners = std::vector<std::string>;

  void attribute(std::string_view key, std::string_view value = "") {
    if (!attributes_.empty()) attributes_ += " : ";
    attributes_.append(key).append(":").append(value);
  }

  void kept(const std::vector<Attribute>& attributes) {
    for (const Attribute& each : attributes) attribute(each.key, each.value);
  }

  void line(const std::string& head, const Owners& owners) {
    for (const std::string& owner : owners) {
      if (const auto found = header_.attributes.find(owner); found != header_.attributes.end()) kept(found->second);
    }
    out_ << head << (attributes_.empty() ? "" : "{" + attributes_ + "}") << '\n';
    attributes_.clear();
  }

  void end_with_attributes(OriginId origin) {
    kept(header_.origins[origin].attributes);
    out_ << '{' << attributes_ << "}\n";
    attributes_.clear();
  }

  void require_size(Expr expr, OriginId origin) const {
    if (large_ == Large::named || expr->size <= limits::expression_size) return;
    throw InputError(header_.file, header_.position(origin),
                     fmt::format("TChecker cannot name a subterm, and written out in full an expression here is over "
                                 "the size limit of {} operators; UPPAAL's XML can hold it",
                                 limits::expression_size));
  }

  const std::string& text(Expr expr, OriginId origin) {
    const auto known = formulas_.find(expr);
    if (known != formulas_.end()) return known->second;
    require_size(expr, origin);
    require_writable(expr, header_.file, header_.position(origin));
    return formulas_[expr] = to_text(expr, Syntax::tchecker, large_, renaming_);
  }

  const std::string& text(Update update, OriginId origin) {
    const auto known = updates_.find(update);
    if (known != updates_.end()) return known->second;
    for_each_statement(update, [&](Update statement) {
      for (const Expr expr : {statement->target, statement->value}) require_size(expr, origin);
    });
    const Update row = shallow(update);
    if (blocks_in(row) >= limits::nesting) refuse_deep_loops(header_.file, header_.position(origin));
    return updates_[update] = to_text(row, large_, names_, renaming_in(row));
  }

  /// The printer copies what it gets, so all of it would take quadratic time.
  Renaming renaming_in(Update update) const {
    Renaming part;
    if (renaming_.empty()) return part;
    for (const Variable variable : variables_used(update)) {
      if (const auto found = renaming_.find(variable); found != renaming_.end()) part.insert(*found);
    }
    return part;
  }

  void variable(const Declaration& declaration) {
    const Variable v = declaration.variable;
    const std::string name = renaming_.contains(v) ? renaming_.at(v).name : v->name;
    line(v.is_clock() ? fmt::format("clock:{}:{}", v->size, name)
                      : fmt::format("int:{}:{}:{}:{}:{}", v->size, v->min, v->max, declaration.initial, name),
         {"variable:" + v->name});
  }

  void location(const std::string& process, const Location& location) {
    out_ << "location:" << process << ':' << location.name;
    if (location.initial) attribute("initial");
    if (location.urgent.is_true()) attribute(location.committed ? "committed" : "urgent");
    if (location.urgent->op != Op::truth) attribute(urgent_if_attribute, text(location.urgent, location.origin));
    const Expr invariant = checks_ ? checks_->invariant(location) : location.invariant;
    if (!invariant.is_true()) attribute("invariant", text(invariant, location.origin));
    for (const Evaluated& each : location.evaluated) {
      if (audience_ == Audience::tacert)
        attribute(evaluated_attributes.at(static_cast<std::size_t>(each.role)), text(each.formula, each.origin));
    }
    if (!location.labels.empty()) attribute("labels", fmt::format("{}", fmt::join(location.labels, ",")));
    end_with_attributes(location.origin);
  }

  std::vector<Expr> cases(const Edge& edge) const try { return cases_of(edge.guard); } catch (const ExprError& error) {
    throw InputError(header_.file, header_.position(edge.origin), error.what());
  }

  void edges(ProcessId id, const std::string& process, const Edge& edge) {
    const auto write = [&](std::string_view key, Expr guard) {
      if (checks_) guard = checks_->guard(id, edge, guard);
      const auto& locations = network_[id].locations;
      out_ << "edge:" << process << ':' << locations[edge.source].name << ':' << locations[edge.target].name << ':'
           << header_.actions[edge.action];
      if (!guard.is_true()) attribute(key, text(guard, edge.origin));
      if (!edge.update.is_empty()) attribute("do", text(edge.update, edge.origin));
      end_with_attributes(edge.origin);
    };
    if (is_conjunctive(edge.guard) && !weak_.contains({id, edge.action})) return write("provided", edge.guard);
    if (audience_ == Audience::tacert) return write(any_guard_attribute, edge.guard);
    for (const Expr guard : cases(edge)) write("provided", guard);
  }

  /// TChecker's manual wants two participants in a sync. An event that is in no other sync needs none to be taken
  /// alone. One that is also taken with others gets a weak partner that never joins.
  void syncs() {
    std::set<Events::value_type> alone;
    std::unordered_set<Events::value_type, Hash> with_others;
    for (const Sync& each : network_.syncs) {
      if (audience_ == Audience::tchecker && each.participants.size() == 1) {
        alone.emplace(each.participants[0].process, each.participants[0].action);
        continue;
      }
      for (const Sync::Participant& member : each.participants) with_others.emplace(member.process, member.action);
      sync(each);
    }
    std::erase_if(alone, [&](Events::value_type event) { return !with_others.contains(event); });
    if (alone.empty()) return;
    FreshNames events;
    for (const std::string& action : header_.actions) events.reserve(action);
    const std::string never = events.take("never");
    line("event:" + never, {});
    for (const auto& [process, action] : alone) {
      line(fmt::format("sync:{}@{}:{}@{}?", network_.name_of(process), header_.actions[action],
                       network_.name_of(ProcessId(process.index == 0 ? 1U : 0U)), never),
           {});
    }
  }

  void sync(const Sync& sync) {
    std::string head = "sync";
    for (const Sync::Participant& each : sync.participants)
      head +=
          fmt::format(":{}@{}{}", network_.name_of(each.process), header_.actions[each.action], each.weak ? "?" : "");
    if (sync.urgent) attribute(urgent_sync_attribute);
    kept(header_.origins[sync.origin].attributes);
    line(head, {});
  }

  std::ostream& out_;
  NetworkView network_;
  const Header& header_;
  Audience audience_;
  Large large_;
  Renaming renaming_;
  FreshNames names_;
  std::set<std::pair<ProcessId, ActionId>> weak_;
  /// Only for TChecker.
  std::optional<RangeChecks> checks_;
  std::string attributes_;
  std::unordered_map<Expr, std::string, Hash> formulas_;
  std::unordered_map<Update, std::string, Hash> updates_;
};

Renaming without_dots(const Header& header, const Warn& warn) {
  const std::vector<Declaration>& declarations = header.variables.declarations();
  const std::vector<std::string> names = tchecker_names(header.variables);
  Renaming renaming;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string& own = declarations[index].variable->name;
    if (names[index] == own) continue;
    renaming[declarations[index].variable] = {names[index]};
    warn(located(header.file, declarations[index].position,
                 fmt::format("warning: '{}' is written as '{}', since TChecker reads no dot in an expression", own,
                             names[index])));
  }
  return renaming;
}

void write_for_tchecker(std::ostream& out, const NetworkView& network, const Warn& warn) {
  require_expressible_in_tchecker(network);
  FileWriter writer(out, network, Audience::tchecker, without_dots(network.header, warn));
  writer.write();
  writer.report(warn);
  warn_of_unsupported_clocks(network, warn);
}

}  // namespace

void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  write_for_tchecker(out, NetworkView(automaton), warn);
}

void write_tchecker(std::ostream& out, const Network& network, const Warn& warn) {
  write_for_tchecker(out, NetworkView(network), warn);
}

void write_tchecker_exactly(std::ostream& out, const Automaton& automaton) {
  FileWriter(out, NetworkView(automaton), Audience::tacert, {}).write();
}

void write_tchecker_exactly(std::ostream& out, const Network& network) {
  FileWriter(out, NetworkView(network), Audience::tacert, {}).write();
}

}  // namespace tacert
