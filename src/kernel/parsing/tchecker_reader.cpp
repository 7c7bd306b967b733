#include "parsing/tchecker_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "model/analysis.hpp"
#include "parsing/lines.hpp"
#include "parsing/program.hpp"

namespace tacert {
namespace {

template <class Value>
using ByName = std::unordered_map<std::string_view, Value>;

class Reader {
 public:
  Reader(const Text& source, const Warn& warn, const Inspect& inspect)
      : source_(source), warn_(warn), inspect_(inspect) {
    network_.file = source.name();
  }

  Network read() && {
    DeclarationLines lines(source_);
    if (!lines.next(line_)) source_.fail(0, "the file is empty: a model starts with 'system:NAME'");
    if (line_.keyword != "system")
      source_.fail(line_.keyword, "a model starts with 'system:NAME', or is UPPAAL's XML or XTA");
    expect_form("system:NAME");
    network_.name = new_name(0, "the system's name");
    keep_attributes("system");
    try {
      while (lines.next(line_)) declaration();
      check_processes();
      check_guards();
    } catch (const ExprError& error) {
      source_.fail(line_.keyword, error.what());
    }
    return std::move(network_);
  }

 private:
  void declaration() {
    const std::string_view keyword = line_.keyword;
    if (keyword == "edge") return edge();
    if (keyword == "location") return location();
    if (keyword == "event") return event();
    if (keyword == "process") return process();
    if (keyword == "clock") return clock();
    if (keyword == "int") return integer();
    if (keyword == "sync") return sync();
    if (keyword == "system") source_.fail(keyword, "duplicate 'system' declaration");
    require_identifier(source_, keyword, "a declaration's keyword");
    source_.fail(keyword, fmt::format("unknown declaration '{}'{}", keyword,
                                      source_.suggest(
                                          keyword, {"clock", "edge", "event", "int", "location", "process", "sync"})));
  }

  void expect_form(std::string_view form) const {
    if (std::ssize(line_.fields) != std::ranges::count(form, ':')) {
      source_.fail(line_.keyword, fmt::format("expected '{}'", form));
    }
  }

  std::string_view new_name(std::size_t field, std::string_view what) const {
    const std::string_view name = line_.fields[field];
    require_identifier(source_, name, what);
    if (is_declaration_keyword(name)) source_.fail(name, fmt::format("{} cannot be the keyword '{}'", what, name));
    return name;
  }

  template <class Value>
  void add_name(ByName<Value>& names, std::string_view name, Value value, std::string_view what) const {
    const auto [entry, added] = names.emplace(name, value);
    if (added) return;
    source_.fail(name, fmt::format("duplicate {} '{}', first declared on line {}", what, name,
                                   source_.position(source_.offset_of(entry->first)).line));
  }

  template <class Value>
  Value declared(const ByName<Value>& names, std::string_view name, std::string_view what) const {
    if (const auto found = names.find(name); found != names.end()) return found->second;
    require_identifier(source_, name, fmt::format("the {}'s name", what));
    std::vector<std::string_view> known;
    for (const auto& entry : names) known.push_back(entry.first);
    std::sort(known.begin(), known.end());
    source_.fail(name, fmt::format("undeclared {} '{}'{}", what, name, source_.suggest(name, known)));
  }

  Integer constant(std::size_t field) const { return whole_number(line_.fields[field]); }

  std::int32_t whole_number(std::string_view text) const {
    std::int32_t value = 0;
    const auto [end, error] = std::from_chars(text.begin() + (text.starts_with('+') ? 1 : 0), text.end(), value);
    if (error == std::errc::result_out_of_range) {
      source_.fail(text, fmt::format("the constant {} overflows: it must fit in 32 bits", text));
    }
    if (error != std::errc() || end != text.end() || text.starts_with("+-"))
      source_.fail(text, "expected a whole number");
    return value;
  }

  Position here() const { return source_.position(source_.offset_of(line_.keyword)); }

  Attribute unknown(std::string_view key, std::string_view value, const std::vector<std::string_view>& known) {
    if (warned_.emplace(line_.keyword, key).second) {
      warn_(located(source_.name(), source_.position(source_.offset_of(key)),
                    fmt::format("warning: unknown {} attribute '{}' has no effect{}", line_.keyword, key,
                                source_.suggest(key, known))));
    }
    return {std::string(key), std::string(value)};
  }

  void keep_attributes(const std::string& owner) {
    for (const auto& [key, value] : line_.attributes) network_.attributes[owner].push_back(unknown(key, value, {}));
  }

  void event() {
    expect_form("event:NAME");
    const std::string_view name = new_name(0, "an event's name");
    add_name(events_, name, network_.actions.add(std::string(name)), "event");
    keep_attributes(fmt::format("event:{}", name));
  }

  void process() {
    expect_form("process:NAME");
    const std::string_view name = new_name(0, "a process's name");
    add_name(processes_, name, network_.process_names.add(std::string(name)), "process");
    network_.processes.emplace_back();
    locations_.emplace_back();
    process_lines_.push_back(name);
    keep_attributes("process");
    keep_attributes(fmt::format("process:{}", name));
  }

  std::string variable_name(std::size_t field) {
    const std::string_view name = new_name(field, "a variable's name");
    if (is_tchecker_keyword(name))
      source_.fail(name, fmt::format("a variable's name cannot be the keyword '{}'", name));
    add_name(variables_, name, true, "variable");
    keep_attributes(fmt::format("variable:{}", name));
    return std::string(name);
  }

  void clock() {
    expect_form("clock:SIZE:NAME");
    const Integer size = constant(0);
    network_.variables.declare({Variable::clock(variable_name(1), size), 0, here()});
  }

  void integer() {
    expect_form("int:SIZE:MIN:MAX:INITIAL:NAME");
    const std::array values{constant(0), constant(1), constant(2), constant(3)};
    const auto [size, min, max, initial] = values;
    if (min > max) source_.fail(line_.fields[1], "the minimum is above the maximum");
    if (initial < min || initial > max) source_.fail(line_.fields[3], "the initial value is out of range");
    network_.variables.declare({Variable::integer(variable_name(4), min, max, size), initial, here()});
  }

  /// Products repeat a few texts many times.
  Expr formula(std::string_view text) {
    const auto known = formulas_.find(text);
    if (known != formulas_.end()) return known->second;
    const Expr read = parse_formula(source_, text, network_.variables);
    if (inspect_) inspect_(read, text);
    return formulas_[text] = read;
  }

  Update update(std::string_view text) {
    const auto known = updates_.find(text);
    if (known != updates_.end()) return known->second;
    const Update read = parse_update(source_, text, network_.variables);
    if (inspect_) inspect_(read, text);
    return updates_[text] = read;
  }

  bool flag(std::string_view key, std::string_view value) const {
    if (!value.empty())
      source_.fail(value, fmt::format("'{0}' takes no value; write '{0}: :' before another attribute", key));
    return true;
  }

  void add_labels(std::string_view list, std::vector<std::string>& labels) const {
    while (!list.empty()) {
      const std::size_t comma = std::min(list.find(','), list.size());
      const std::string_view label = trimmed(list.substr(0, comma));
      if (label.find('\n') != std::string_view::npos) source_.fail(label, "a label cannot span lines");
      if (!label.empty() && std::ranges::count(labels, label) == 0) labels.emplace_back(label);
      list.remove_prefix(std::min(comma + 1, list.size()));
    }
  }

  void location_attribute(std::string_view key, std::string_view value, Location& location, Origin& origin) {
    if (key == "invariant") {
      if (!is_convex(formula(value))) source_.fail(value, "the invariant is not convex in the clocks");
      location.invariant = conjunction({location.invariant, formula(value)});
    } else if (key == "initial") {
      location.initial = flag(key, value);
    } else if (key == "urgent" || key == "committed") {
      location.urgent = truth(flag(key, value));
      location.committed |= key == "committed";
    } else if (key == "labels") {
      add_labels(value, location.labels);
    } else if (key == urgent_if_attribute) {
      if (formula(value)->reads_clocks) source_.fail(value, "urgency cannot depend on a clock");
      if (!location.urgent.is_false()) source_.fail(key, "the location's urgency is given twice");
      location.urgent = formula(value);
      conditional_urgency_ = key;
    } else if (key == rate_attribute) {
      const Expr rate = formula(value);
      if (rate->op != Op::comparison || rate->relation != Relation::equal || !rate->reads_clocks ||
          rate[0]->op != Op::cell)
        source_.fail(value, "expected 'CLOCK == RATE'");
      location.rates.push_back({rate[0], rate[1]});
    } else if (const auto* role = std::ranges::find(evaluated_attributes, key); role != evaluated_attributes.end()) {
      location.evaluated.push_back({static_cast<Evaluated::Role>(role - evaluated_attributes.begin()), formula(value)});
    } else {
      origin.attributes.push_back(unknown(key, value, {"initial", "invariant", "urgent", "committed", "labels"}));
    }
  }

  void location() {
    expect_form("location:PROCESS:NAME");
    const ProcessId process = declared(processes_, line_.fields[0], "process");
    auto& locations = network_.processes[process].locations;
    const std::string_view name = new_name(1, "a location's name");
    add_name(locations_[process], name, LocationId(locations.size()), "location");
    Location location{std::string(name)};
    Origin origin{{{process, here()}}, {}};
    for (const auto& [key, value] : line_.attributes) location_attribute(key, value, location, origin);
    location.origin = network_.origins.add(std::move(origin));
    locations.push_back(std::move(location));
  }

  void edge() {
    expect_form("edge:PROCESS:SOURCE:TARGET:EVENT");
    const ProcessId process = declared(processes_, line_.fields[0], "process");
    Edge edge{declared(locations_[process], line_.fields[1], "location"),
              declared(locations_[process], line_.fields[2], "location"), declared(events_, line_.fields[3], "event")};
    Origin origin{{{process, here()}}, {}};
    bool has_plain_guard = false;
    for (const auto& [key, value] : line_.attributes) {
      if (key == "provided" || key == any_guard_attribute) {
        const Expr guard = formula(value);
        has_plain_guard |= key == "provided" && !guard.is_true();
        if (key == "provided" && !is_conjunctive(guard)) {
          source_.fail(
              value, "TChecker has no disjunction of clock constraints, such as 'x!=3': write one edge for each case");
        }
        edge.guard = edge.guard.is_true() ? guard : conjunction({edge.guard, guard});
      } else if (key == priority_attribute) {
        const std::size_t comma = value.find(',');
        if (comma == std::string_view::npos) source_.fail(key, "expected the levels of the channel and the process");
        edge.priority = {whole_number(value.substr(0, comma)), whole_number(value.substr(comma + 1))};
      } else if (key == "do") {
        edge.update = edge.update.is_empty() ? update(value) : sequence({edge.update, update(value)});
      } else {
        origin.attributes.push_back(unknown(key, value, {"provided", "do"}));
      }
    }
    edge.origin = network_.origins.add(std::move(origin));
    has_plain_guard_.resize(network_.origins.size());
    has_plain_guard_[edge.origin] = has_plain_guard;
    network_.processes[process].edges.push_back(edge);
  }

  void sync() {
    if (line_.fields.empty()) source_.fail(line_.keyword, "expected 'sync:PROCESS@EVENT:PROCESS@EVENT'");
    Sync sync;
    std::set<ProcessId> seen;
    for (std::string_view field : line_.fields) {
      const bool weak = field.ends_with('?');
      if (weak) field.remove_suffix(1);
      const std::size_t at = field.find('@');
      if (at == std::string_view::npos) source_.fail(field, "expected 'PROCESS@EVENT' or 'PROCESS@EVENT?'");
      const ProcessId process = declared(processes_, trimmed(field.substr(0, at)), "process");
      if (!seen.insert(process).second) source_.fail(field, "a process can take part in a 'sync' only once");
      sync.participants.push_back({process, declared(events_, trimmed(field.substr(at + 1)), "event"), weak});
    }
    Origin origin{{{sync.participants.front().process, here()}}, {}};
    for (const auto& [key, value] : line_.attributes) {
      if (key == urgent_sync_attribute) {
        sync.urgent = flag(key, value);
        if (std::ranges::all_of(sync.participants, &Sync::Participant::weak))
          source_.fail(key, "an urgent 'sync' needs a strong participant");
      } else {
        origin.attributes.push_back(unknown(key, value, {}));
        network_.attributes["sync"].push_back(origin.attributes.back());
      }
    }
    sync.origin = network_.origins.add(std::move(origin));
    network_.syncs.push_back(std::move(sync));
  }

  void check_processes() const {
    if (network_.processes.empty()) source_.fail(0, "the model has no process, and so no initial location");
    if (!conditional_urgency_.empty() && (network_.processes.size() > 1 || !network_.syncs.empty())) {
      source_.fail(conditional_urgency_, "urgency under a condition is not supported in a network");
    }
    for (const ProcessId id : network_.processes.ids()) {
      const Process& process = network_.processes[id];
      if (std::ranges::none_of(process.locations, [](const Location& l) { return l.initial; })) {
        source_.fail(process_lines_[id], fmt::format("process '{}' has no initial location; mark one with {{initial:}}",
                                                     process_lines_[id]));
      }
    }
  }

  void check_guards() const {
    std::set<Events::value_type> weak;
    std::set<Events::value_type> urgent;
    for (const Sync& sync : network_.syncs) {
      for (const Sync::Participant& each : sync.participants) {
        if (each.weak || sync.urgent) (each.weak ? weak : urgent).emplace(each.process, each.action);
      }
    }
    for (const ProcessId id : network_.processes.ids()) {
      for (const Edge& edge : network_.processes[id].edges) {
        const auto refuse = [&](const char* cause) {
          throw InputError(source_.name(), network_.position(edge.origin), cause);
        };
        if (has_plain_guard_[edge.origin] && weak.contains({id, edge.action}))
          refuse("a weakly synchronised edge cannot have a guard");
        if (edge.guard->reads_clocks && urgent.contains({id, edge.action}))
          refuse("an edge of an urgent 'sync' cannot test a clock");
      }
    }
  }

  const Text& source_;
  const Warn& warn_;
  const Inspect& inspect_;
  Network network_;
  DeclarationLine line_;
  ByName<ActionId> events_;
  ByName<ProcessId> processes_;
  ByName<bool> variables_;
  Table<ProcessId, ByName<LocationId>> locations_;
  Table<ProcessId, std::string_view> process_lines_;
  /// For the edges: whether `provided` gives a guard.
  Table<OriginId, bool> has_plain_guard_;
  ByName<Expr> formulas_;
  ByName<Update> updates_;
  std::set<std::pair<std::string_view, std::string_view>> warned_;
  std::string_view conditional_urgency_;
};

}  // namespace

Network parse_tchecker(const Text& source, const Warn& warn, const Inspect& inspect) {
  return Reader(source, warn, inspect).read();
}

}  // namespace tacert
