#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "loading/tchecker.hpp"
#include "model/limits.hpp"
#include "terms/cases.hpp"
#include "terms/printer.hpp"
#include "terms/uses.hpp"
#include "writers/losses.hpp"
#include "writers/shallow.hpp"
#include "writers/tchecker/tck_reach.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert {
namespace {

[[noreturn]] void refuse(const NetworkView& network, Position position, const std::string& what, ProcessId process) {
  const std::string rest =
      network.is_flat()
          ? ""
          : fmt::format(" of process '{}'; a file named .xml may hold it, and --flat writes the product instead",
                        network.name_of(process));
  throw InputError(network.header.file, position, "TChecker cannot express " + what + rest);
}

/// As the user knows it.
std::string describe(const Header& header, ActionId action) {
  const auto end = header.channel_ends.find(header.actions[action]);
  return end == header.channel_ends.end() ? fmt::format("event '{}'", header.actions[action])
                                          : fmt::format("channel '{}'", end->second.channel);
}

/// A channel has no line of its own, so an edge of its sender stands for it.
Position position_of(const NetworkView& network, const Sync& sync) {
  if (const Position own = network.header.position(sync.origin); own.line != 0) return own;
  for (const Sync::Participant& each : sync.participants) {
    for (const Edge& edge : network[each.process].edges) {
      if (edge.action == each.action) return network.header.position(edge.origin);
    }
  }
  return {1, 1};
}

void check_syncs(const NetworkView& network) {
  std::set<std::vector<std::tuple<ProcessId, ActionId, bool>>> seen;
  for (const Sync& sync : network.syncs) {
    std::vector<std::tuple<ProcessId, ActionId, bool>> unordered;
    for (const Sync::Participant& each : sync.participants)
      unordered.emplace_back(each.process, each.action, each.weak);
    std::ranges::sort(unordered);
    if (seen.insert(std::move(unordered)).second && !sync.urgent) continue;
    const Sync::Participant& first = sync.participants.front();
    refuse(
        network, position_of(network, sync),
        (sync.urgent ? "the urgency of the " : "a second sync of the same participants, in whatever order, on the ") +
            describe(network.header, first.action),
        first.process);
  }
}

/// The actions that a process takes weakly in some sync. TChecker allows no guard on their edges.
std::set<std::pair<ProcessId, ActionId>> weak_actions(const NetworkView& network) {
  std::set<std::pair<ProcessId, ActionId>> weak;
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) {
      if (each.weak) weak.emplace(each.process, each.action);
    }
  }
  return weak;
}

/// The product has them too.
void check_rates_and_priorities(const NetworkView& network) {
  const auto refuse_anyway = [&](OriginId origin, const char* what) {
    throw InputError(network.header.file, network.header.position(origin),
                     fmt::format("TChecker cannot express {}; a file named .xml can hold them", what));
  };
  const Edge* first = nullptr;
  for (const Process& process : network.processes) {
    for (const Location& location : process.locations) {
      const auto runs = [](const Rate& each) { return each.value.as_number() == 1 && !each.clock->partial; };
      if (!std::ranges::all_of(location.rates, runs)) refuse_anyway(location.origin, "stopwatches");
    }
    for (const Edge& edge : process.edges) {
      if (first == nullptr) first = &edge;
      if (edge.priority != first->priority) refuse_anyway(edge.origin, "priorities");
    }
  }
}

/// Throws `InputError` for the first thing that TChecker's programs would not load.
void require_expressible_in_tchecker(const NetworkView& network) {
  check_rates_and_priorities(network);
  check_syncs(network);
  const auto weak = weak_actions(network);
  for (const ProcessId id : network.ids()) {
    for (const Location& location : network[id].locations) {
      const bool is_plain = location.urgent->op == Op::truth;
      if (is_plain && is_conjunctive(location.invariant)) continue;
      refuse(network, network.header.position(location.origin),
             fmt::format("{} in location '{}'",
                         is_plain ? "the disjunction in the invariant" : "urgency under a condition", location.name),
             id);
    }
    for (const Edge& edge : network[id].edges) {
      if (edge.guard.is_true() || !weak.contains({id, edge.action})) continue;
      refuse(network, network.header.position(edge.origin),
             fmt::format("a guard on a weakly synchronised edge, here on the {} from location '{}'",
                         describe(network.header, edge.action), network[id].locations[edge.source].name),
             id);
    }
  }
}

class FileWriter {
 public:
  /// With `checks` it writes for TChecker's programs, and without for `read_tchecker` alone.
  FileWriter(std::ostream& out, const NetworkView& network, RangeChecks* checks = nullptr, Renaming renaming = {})
      : out_(out), network_(network), checks_(checks), renaming_(std::move(renaming)) {}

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

  bool is_exact() const { return checks_ == nullptr; }

  void attribute(std::string_view key, std::string_view value = "") {
    if (!attributes_.empty()) attributes_ += " : ";
    attributes_.append(key).append(":").append(value);
  }

  void kept(const std::vector<Attribute>& attributes) {
    for (const Attribute& each : attributes) attribute(each.key, each.value);
  }

  void line(const std::string& head, const Owners& owners = {}) {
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
    if (is_exact() || expr->size <= limits::expression_size) return;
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
    const Expr invariant = is_exact() ? location.invariant : checks_->invariant(location);
    if (!invariant.is_true()) attribute("invariant", text(invariant, location.origin));
    for (const Evaluated& each : location.evaluated) {
      if (is_exact())
        attribute(evaluated_attributes.at(static_cast<std::size_t>(each.role)), text(each.formula, each.origin));
    }
    for (const auto& [clock, value] : location.rates) {
      if (is_exact()) attribute(rate_attribute, text(comparison(clock, Relation::equal, value), location.origin));
    }
    if (!location.labels.empty()) attribute("labels", fmt::format("{}", fmt::join(location.labels, ",")));
    end_with_attributes(location.origin);
  }

  std::vector<Expr> cases(const Edge& edge) const try { return cases_of(edge.guard); } catch (const ExprError& error) {
    throw InputError(header_.file, header_.position(edge.origin), error.what());
  }

  void edges(ProcessId id, const std::string& process, const Edge& edge) {
    const auto write = [&](std::string_view key, Expr guard) {
      if (!is_exact()) guard = checks_->guard(id, edge, guard);
      const auto& locations = network_[id].locations;
      out_ << "edge:" << process << ':' << locations[edge.source].name << ':' << locations[edge.target].name << ':'
           << header_.actions[edge.action];
      if (!guard.is_true()) attribute(key, text(guard, edge.origin));
      if (!edge.update.is_empty()) attribute("do", text(edge.update, edge.origin));
      if (is_exact() && edge.priority != Priority())
        attribute(priority_attribute, fmt::format("{},{}", edge.priority.channel, edge.priority.process));
      end_with_attributes(edge.origin);
    };
    if (is_conjunctive(edge.guard) && !weak_.contains({id, edge.action})) return write("provided", edge.guard);
    if (is_exact()) return write(any_guard_attribute, edge.guard);
    for (const Expr guard : cases(edge)) write("provided", guard);
  }

  /// TChecker's manual wants two participants in a sync. An event that is in no other sync needs none to be taken
  /// alone. One that is also taken with others gets a weak partner that never joins.
  void syncs() {
    std::set<Events::value_type> alone;
    std::unordered_set<Events::value_type, Hash> with_others;
    for (const Sync& each : network_.syncs) {
      if (!is_exact() && each.participants.size() == 1) {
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
    line("event:" + never);
    for (const auto& [process, action] : alone) {
      line(fmt::format("sync:{}@{}:{}@{}?", network_.name_of(process), header_.actions[action],
                       network_.name_of(ProcessId(process.index == 0 ? 1U : 0U)), never));
    }
  }

  void sync(const Sync& sync) {
    std::string head = "sync";
    for (const Sync::Participant& each : sync.participants)
      head +=
          fmt::format(":{}@{}{}", network_.name_of(each.process), header_.actions[each.action], each.weak ? "?" : "");
    if (sync.urgent) attribute(urgent_sync_attribute);
    kept(header_.origins[sync.origin].attributes);
    line(head);
  }

  std::ostream& out_;
  NetworkView network_;
  RangeChecks* checks_;
  Renaming renaming_;
  const Header& header_ = network_.header;
  Large large_ = is_exact() ? Large::named : Large::spelled_out;
  FreshNames names_ = names_of(header_.variables, renaming_);
  std::set<std::pair<ProcessId, ActionId>> weak_ = weak_actions(network_);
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
  Renaming renaming = without_dots(network.header, warn);
  RangeChecks checks(network);
  FileWriter(out, network, &checks, std::move(renaming)).write();
  checks.report(warn);
  warn_of_unsupported_clocks(network, warn);
  warn_of_losses(network.header, warn);
}

}  // namespace

void write_tchecker(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  write_for_tchecker(out, NetworkView(automaton), warn);
}

void write_tchecker(std::ostream& out, const Network& network, const Warn& warn) {
  write_for_tchecker(out, NetworkView(network), warn);
}

void write_tchecker_exactly(std::ostream& out, const Automaton& automaton) {
  FileWriter(out, NetworkView(automaton)).write();
}

void write_tchecker_exactly(std::ostream& out, const Network& network) {
  FileWriter(out, NetworkView(network)).write();
}

}  // namespace tacert
