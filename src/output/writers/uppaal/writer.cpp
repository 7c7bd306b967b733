// UPPAAL's XML, with one template for each process.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <set>

#include "model/rates.hpp"
#include "terms/cases.hpp"
#include "terms/escape.hpp"
#include "terms/liveness.hpp"
#include "uppaal/extras.hpp"
#include "writers/losses.hpp"
#include "writers/uppaal/placement.hpp"
#include "writers/uppaal/priority_writer.hpp"
#include "writers/uppaal/program_writer.hpp"
#include "writers/uppaal/query_writer.hpp"
#include "writers/uppaal/writer.hpp"

namespace tacert {
namespace uppaal {
namespace {

/// UPPAAL's type checker takes no equation on clocks as an invariant. No clock is negative, so `x == 0` needs no lower
/// bound, which the verifier may reject.
Expr as_bounds(Expr invariant) {
  if (!invariant->reads_clocks) return invariant;
  return rewritten(invariant, [](Expr, Expr part) {
    if (part->op != Op::comparison || !part->reads_clocks) return part;
    // An inequation stands under a negation, as in `!(armed && x != 0)`.
    if (part->relation != Relation::equal && part->relation != Relation::not_equal) return part;
    const bool needs_lower = part[0]->op != Op::cell || part[1]->range.max > 0;
    const Expr bounds =
        conjunction({comparison(part[0], Relation::less_equal, part[1]),
                     needs_lower ? comparison(part[0], Relation::greater_equal, part[1]) : truth(true)});
    return part->relation == Relation::equal ? bounds : negation(bounds);
  });
}

bool has_lower_bound(Expr formula) {
  if (!formula->reads_clocks) return false;
  if (formula->op == Op::comparison) return formula->relation > Relation::less_equal;
  if (formula->op != Op::negation) return std::ranges::any_of(formula->operands, has_lower_bound);
  return std::ranges::any_of(formula[0]->operands, [](Expr each) { return has_lower_bound(negation(each)); });
}

class XmlWriter {
 public:
  XmlWriter(const NetworkView& network, const Warn& warn) : network_(network), warn_(warn) {
    for (std::size_t index = 0; index < wires_.size(); ++index) {
      const Wire& wire = wires_[index];
      for (const auto& end : wire.senders) ends_[end] = {names_.wire_names[index], "!", wire.urgent};
      for (const auto& end : wire.receivers) ends_[end] = {names_.wire_names[index], "?", wire.urgent};
    }
  }

  void write(std::ostream& out) {
    for (const ProcessId id : network_.ids()) {
      check_locations(id);
      check_edges(id);
    }
    const auto placements = placements_of(network_, [&](const std::string& text) { warn_once({}, text); });
    Table<ProcessId, std::string> own(network_.processes.size());
    std::string global = global_declarations(own);
    if (network_.is_flat()) global += functions_of(network_.processes[0]);
    out << "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' "
           "'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>\n<nta>\n  <declaration>"
        << escaped_markup(global) << "</declaration>\n";
    for (const ProcessId id : network_.ids()) {
      if (!network_.is_flat()) own[id] += functions_of(network_[id]);
      write_template(out, id, own[id], placements[id]);
    }
    out << fmt::format("  <system>system {};</system>\n", escaped_markup(process_list(network_, names_)))
        << queries_element(network_, names_, program_, warn_) << "</nta>\n";
    warn_of_losses(header_, warn_);
  }

 private:
  /// What an action of a process is written as; empty for `tau`.
  struct End {
    std::string channel;
    const char* direction = "";
    bool urgent = false;
  };

  void warn_once(OriginId origin, const std::string& text) {
    if (warned_.insert(text).second) warn_(located(header_.file, header_.position(origin), "warning: " + text));
  }

  [[noreturn]] void refuse(const std::string& what, ProcessId process, LocationId location, OriginId origin,
                           const char* advice) const {
    const std::string place =
        fmt::format(" (location '{}' of process '{}'){}", network_[process].locations[location].name,
                    network_.name_of(process), advice);
    throw InputError(header_.file, header_.position(origin),
                     "UPPAAL cannot express " + what + (network_.is_flat() ? "" : place));
  }

  void check_locations(ProcessId process) {
    bool started = false;
    for (const LocationId id : network_[process].locations.ids()) {
      const Location& location = network_[process].locations[id];
      if (location.initial && std::exchange(started, true)) {
        refuse("several initial locations: a template has exactly one", process, id, location.origin,
               "; nor can it in the product that --flat writes");
      }
      if (location.urgent->op != Op::truth)
        refuse("urgency under a condition in one template", process, id, location.origin, flat_advice);
      const auto [entry, is_new] = bounds_.try_emplace(location.invariant);
      if (is_new) entry->second = as_bounds(location.invariant);
      if (has_lower_bound(entry->second))
        warn_once(location.origin, "UPPAAL's verifier may reject a lower bound in an invariant");
    }
  }

  void check_edges(ProcessId process) {
    for (const Edge& edge : network_[process].edges) {
      if (const End& end = ends_[{process, edge.action}]; end.urgent && edge.guard->reads_clocks) {
        refuse(fmt::format("a clock guard on the urgent channel '{}'", end.channel), process, edge.source, edge.origin,
               flat_advice);
      }
      for_each_statement(edge.update, [&](Update each) {
        if (each->value->reads_clocks)
          warn_once(edge.origin, "UPPAAL's verifier may reject setting a clock from another clock");
      });
    }
  }

  /// UPPAAL takes a disjunction only if the clocks are in one of its operands.
  std::vector<Expr> guards_of(const Edge& edge) const try {
    return is_conjunctive(edge.guard) || is_convex(edge.guard) ? std::vector{edge.guard} : cases_of(edge.guard);
  } catch (const ExprError& error) {
    throw InputError(header_.file, header_.position(edge.origin), error.what());
  }

  /// Those of the source, but for one whose last value a conversion has made a guard read.
  VariableSet meta_variables() const {
    VariableSet meta;
    if (!header_.uppaal_extras) return meta;
    for (const Declaration& each : header_.variables.declarations()) {
      if (header_.uppaal_extras->meta.contains(each.variable->name)) meta.insert(each.variable);
    }
    const VariableSet transient = transient_among(network_, meta);
    for (const Declaration& each : header_.variables.declarations()) {
      if (!each.transient || transient.contains(each.variable)) continue;
      meta.erase(each.variable);
      warn_(located(header_.file, each.position,
                    fmt::format("warning: '{}' is written without 'meta', as a step may now read it before writing it",
                                each.variable->name)));
    }
    return meta;
  }

  /// Those of the templates go to `own`.
  std::string global_declarations(Table<ProcessId, std::string>& own) {
    std::string text = names_.comments;
    const std::vector<Declaration>& variables = header_.variables.declarations();
    const VariableSet meta = meta_variables();
    for (std::size_t index = 0; index < variables.size(); ++index) {
      const auto& [name, owner] = names_.variables[index];
      (owner ? own[*owner] : text) += (meta.contains(variables[index].variable) ? "meta " : "") +
                                      program_.declare(variables[index].variable, name, variables[index].initial);
    }
    for (const WrittenNames::ChannelArray& each : names_.channels) {
      text += fmt::format("{}{}chan {}", each.urgent ? "urgent " : "", each.broadcast ? "broadcast " : "", each.name);
      for (const Integer size : each.sizes) text += fmt::format("[{}]", size);
      text += ";\n";
    }
    return text + channel_priorities(network_, wires_, names_);
  }

  /// Its rates plainly conflict, as those of a product's processes may. No reader would take them, and no time passes.
  static bool is_stuck(const Location& location) { return are_valid(location.rates).is_false(); }

  std::string invariant_of(const Location& location) {
    std::string text = program_.condition(bounds_.at(location.invariant), location.origin);
    if (location.rates.empty() || is_stuck(location)) return text;
    if (!text.empty() && bounds_.at(location.invariant)->op == Op::negation) text = "(" + text + ")";
    for (const Rate& each : location.rates) text += (text.empty() ? "" : " && ") + program_.rate(each, location.origin);
    return text;
  }

  std::string functions_of(const Process& process) {
    program_.start_template();
    for (const Location& each : process.locations) invariant_of(each);
    for (const Edge& edge : process.edges) {
      for (const Expr guard : guards_of(edge)) program_.condition(guard, edge.origin);
      program_.update(edge.update, edge.origin);
    }
    return program_.functions();
  }

  void write_template(std::ostream& out, ProcessId id, const std::string& declarations, const Placement& placement) {
    const Process& process = network_[id];
    out << "  <template>\n    <name>" << names_.processes[id] << "</name>\n";
    if (!declarations.empty()) out << "    <declaration>" << escaped_markup(declarations) << "</declaration>\n";
    for (const LocationId each : process.locations.ids())
      out << location(process.locations[each], each, placement.locations[each]);
    for (const LocationId each : process.locations.ids()) {
      if (process.locations[each].initial) out << fmt::format("    <init ref=\"id{}\"/>\n", first_id_ + each.index);
    }
    for (const EdgeId each : process.edges.ids()) {
      const Edge& edge = process.edges[each];
      for (const Expr guard : guards_of(edge)) out << transition(id, edge, guard, placement.edges[each]);
    }
    out << "  </template>\n";
    first_id_ += process.locations.size();
  }

  static std::string at(Point point) {
    return fmt::format(R"(x="{}" y="{}")", std::lround(point.x), std::lround(-point.y));
  }

  /// Texts one below the other, centred on `point`. Those of kind `name` are a location's name.
  static std::string labels(const std::vector<std::pair<std::string, std::string>>& texts, Point point) {
    constexpr double line = 17;
    constexpr double half_letter = 3.6;
    std::string xml;
    for (const auto& [kind, content] : texts) {
      if (content.empty()) continue;
      const std::string place =
          at({point.x - half_letter * static_cast<double>(std::min<std::size_t>(content.size(), 40)), point.y});
      xml += kind == "name"
                 ? fmt::format("      <name {}>{}</name>\n", place, content)
                 : fmt::format("      <label kind=\"{}\" {}>{}</label>\n", kind, place, escaped_markup(content));
      point.y -= kind == "name" ? 3 * line : line;
    }
    return xml;
  }

  std::string comments(OriginId origin, std::vector<std::string> parts) const {
    for (const Attribute& each : header_.origins[origin].attributes) parts.push_back(each.key + ":" + each.value);
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  std::string location(const Location& own, LocationId id, Point centre) {
    const char* mark = own.committed ? "      <committed/>\n" : "      <urgent/>\n";
    return fmt::format("    <location id=\"id{}\" {}>\n{}{}    </location>\n", first_id_ + id.index, at(centre),
                       labels({{"name", names_.locations.at(own.name)},
                               {"invariant", invariant_of(own)},
                               {"comments", comments(own.origin, own.labels)}},
                              {centre.x, centre.y + 34}),
                       own.urgent.is_true() || is_stuck(own) ? mark : "");
  }

  std::string transition(ProcessId process, const Edge& edge, Expr guard, const Placement::Route& route) {
    const End& end = ends_[{process, edge.action}];
    std::string nails;
    for (const Point nail : route.nails) nails += fmt::format("      <nail {}/>\n", at(nail));
    return fmt::format(
        "    <transition>\n      <source ref=\"id{}\"/>\n      <target ref=\"id{}\"/>\n{}{}    </transition>\n",
        first_id_ + edge.source.index, first_id_ + edge.target.index,
        labels({{"guard", program_.condition(guard, edge.origin)},
                {"synchronisation", end.channel + end.direction},
                {"assignment", program_.update(edge.update, edge.origin)},
                {"comments", comments(edge.origin, {})}},
               {route.label.x, route.label.y + 20}),
        nails);
  }

  const NetworkView& network_;
  const Header& header_ = network_.header;
  const Warn& warn_;
  std::vector<Wire> wires_ = wires_of(network_);
  WrittenNames names_{network_, wires_};
  ProgramWriter program_{network_, names_.taken};
  std::map<std::pair<ProcessId, ActionId>, End> ends_;
  /// Each invariant as it is written.
  std::unordered_map<Expr, Expr, Hash> bounds_;
  /// Of the template being written. An id is unique in the whole file.
  std::size_t first_id_ = 0;
  std::set<std::string> warned_;
};

}  // namespace
}  // namespace uppaal

void write_uppaal(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  uppaal::XmlWriter(NetworkView(automaton), warn).write(out);
}

void write_uppaal(std::ostream& out, const Network& network, const Warn& warn) {
  const NetworkView view(network);
  uppaal::XmlWriter(view, warn).write(out);
  if (view.is_flat() && network.uppaal_extras && !network.uppaal_extras->queries.empty()) {
    warn(located(network.file, network.uppaal_extras->queries[0].position,
                 "warning: the queries are dropped, as a single automaton is written without any"));
  }
}

}  // namespace tacert
