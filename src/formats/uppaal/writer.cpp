#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <set>
#include <sstream>

#include "formats/drawing/drawing.hpp"
#include "formats/escape.hpp"
#include "formats/uppaal.hpp"
#include "formats/uppaal/program_writer.hpp"

namespace tacert {
namespace {

/// The keywords, functions and constants that UPPAAL's parser knows.
constexpr const char* reserved =
    "const select guard sync assign probability process state branchpoint init trans urgent commit broadcast system "
    "true false "
    "and or xor not imply for while do if else default return typedef struct import meta before_update after_update "
    "progress "
    "gantt assert IO forall exists sum deadlock priority bool int double string chan clock void scalar control "
    "control_t "
    "simulation minE loadStrategy saveStrategy maxE minPr maxPr under imitate strategy simulate sat inf sup bounds "
    "Pmax Pr X "
    "abs fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow sqrt cbrt hypot sin cos tan asin acos "
    "atan "
    "atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma ceil floor trunc round fint ldexp ilogb logb "
    "nextafter "
    "copysign fpclassify isfinite isinf isnan isnormal signbit isunordered random random_arcsine random_beta "
    "random_gamma "
    "random_normal random_poisson random_tri random_weibull hybrid dynamic spawn exit numOf foreach query location "
    "invariant "
    "rate switch case continue break enum INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN "
    "INT32_MAX int8_t "
    "uint8_t int16_t uint16_t int32_t FLT_MIN FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 "
    "M_LN10 "
    "M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2 __RESET__";

/// Without Graphviz, or for more than it lays out in reasonable time.
Layout grid_of(const Automaton& automaton) {
  constexpr double gap = 240;
  const auto side = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(automaton.locations.size()))));
  Layout layout;
  for (std::size_t index = 0; index < automaton.locations.size(); ++index) {
    const std::size_t row = index / side;
    layout.locations.push_back({{gap * static_cast<double>(index % side), -gap * static_cast<double>(row)}, {}});
  }
  for (const Edge& edge : automaton.edges) {
    const Point from = layout.locations[edge.source].centre;
    const Point to = layout.locations[edge.target].centre;
    layout.edges.push_back({{}, {}, {(2 * from.x + to.x) / 3, (2 * from.y + to.y) / 3 - 30}});
  }
  return layout;
}

/// UPPAAL has one space of names for all, where TChecker has one for each kind.
struct Names {
  explicit Names(const Automaton& automaton) {
    std::vector<NameWish> wishes;
    const auto wish = [&](const std::string& name) { wishes.push_back(dotless(name)); };
    for (const Declaration& each : automaton.variables.declarations()) wish(each.variable->name);
    for (const std::string& action : automaton.actions) {
      if (action != "tau") wish(action);
    }
    for (const Location& location : automaton.locations) wish(location.name);
    wish(lone_process_name(automaton));

    std::istringstream words(reserved);
    for (std::string word; words >> word;) taken.reserve(word);
    const std::vector<std::string> granted = distinct_names(wishes, taken);
    std::size_t next = 0;
    const auto take = [&] {
      const std::string& name = granted[next];
      const std::string& former = wishes[next++].origin;
      if (name != former) comments += fmt::format("{}{} was {}\n", renaming_comment, name, former);
      taken.reserve(name);
      return name;
    };
    std::generate_n(std::back_inserter(variables), automaton.variables.declarations().size(), take);
    for (const std::string& action : automaton.actions) channels.push_back(action == "tau" ? "" : take());
    std::generate_n(std::back_inserter(locations), automaton.locations.size(), take);
    process = take();
  }

  std::vector<std::string> variables;
  /// Empty for `tau`.
  Table<ActionId, std::string> channels;
  Table<LocationId, std::string> locations;
  std::string process;
  FreshNames taken;
  /// They let the reader restore the names that were changed.
  std::string comments;
};

class XmlWriter {
 public:
  XmlWriter(const Automaton& automaton, const Warn& warn)
      : automaton_(automaton), warn_(warn), names_(automaton), program_(automaton, names_.taken) {}

  void write(std::ostream& out) {
    check();
    const Layout layout = laid_out();
    const std::string& process = names_.process;
    out << "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' "
           "'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>\n<nta>\n  <declaration>"
        << escaped_markup(declarations()) << "</declaration>\n  <template>\n    <name>" << process << "</name>\n";
    for (const LocationId id : automaton_.locations.ids()) out << location(id, layout.locations[id]);
    for (const LocationId id : automaton_.locations.ids()) {
      if (automaton_.locations[id].initial) out << fmt::format("    <init ref=\"id{}\"/>\n", id.index);
    }
    for (const EdgeId id : automaton_.edges.ids()) out << transition(automaton_.edges[id], layout.edges[id]);
    out << "  </template>\n  <system>system " << process << ";</system>\n</nta>\n";
  }

 private:
  void warn_once(OriginId origin, const std::string& text) {
    if (warned_.insert(text).second) warn_(located(automaton_.file, automaton_.position(origin), "warning: " + text));
  }

  void check() {
    bool started = false;
    for (const Location& location : automaton_.locations) {
      const auto refuse = [&](const char* cause) {
        throw InputError(automaton_.file, automaton_.position(location.origin), cause);
      };
      if (location.initial && std::exchange(started, true))
        refuse("UPPAAL cannot express several initial locations: a template has exactly one");
      if (location.urgent->op != Op::truth) refuse("UPPAAL cannot express urgency under a condition in one template");
      for (const Expr constraint : clock_constraints(location.invariant)) {
        if (constraint->relation > Relation::less_equal && is_conjunctive(location.invariant)) {
          warn_once(location.origin, "UPPAAL's verifier may reject a lower bound in an invariant");
        }
      }
    }
    for (const Edge& edge : automaton_.edges) {
      for_each_statement(edge.update, [&](Update each) {
        if (each->value->reads_clocks)
          warn_once(edge.origin, "UPPAAL's verifier may reject setting a clock from another clock");
      });
    }
  }

  Layout laid_out() {
    try {
      if (is_drawable(automaton_)) return layout_of(automaton_, 14, std::chrono::seconds(10));
      warn_once({}, "the automaton is too large for Graphviz, so its locations are placed on a grid");
    } catch (const InputError& error) {
      warn_once({}, fmt::format("{}; the locations are placed on a grid", error.what()));
    }
    return grid_of(automaton_);
  }

  std::string declarations() {
    const std::vector<Declaration>& variables = automaton_.variables.declarations();
    for (std::size_t index = 0; index < variables.size(); ++index)
      program_.declare(variables[index], names_.variables[index]);
    for (const Location& each : automaton_.locations) program_.condition(each.invariant, each.origin);
    for (const Edge& edge : automaton_.edges) {
      program_.condition(edge.guard, edge.origin);
      program_.update(edge.update, edge.origin);
    }
    std::string text = names_.comments + program_.variables();
    // Sending on a broadcast channel needs no receiver, so it only names the action.
    for (const std::string& channel : names_.channels)
      text += channel.empty() ? "" : "broadcast chan " + channel + ";\n";
    return text + program_.functions();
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
    for (const Attribute& each : automaton_.origins[origin].attributes) parts.push_back(each.key + ":" + each.value);
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  std::string location(LocationId id, const Layout::Box& box) {
    const Location& own = automaton_.locations[id];
    const char* mark = own.committed ? "      <committed/>\n" : "      <urgent/>\n";
    return fmt::format("    <location id=\"id{}\" {}>\n{}{}    </location>\n", id.index, at(box.centre),
                       labels({{"name", names_.locations[id]},
                               {"invariant", program_.condition(own.invariant, own.origin)},
                               {"comments", comments(own.origin, own.labels)}},
                              {box.centre.x, box.centre.y + 34}),
                       own.urgent.is_true() ? mark : "");
  }

  std::string transition(const Edge& edge, const Layout::Curve& curve) {
    std::string nails;
    for (std::size_t index = 0; index + 3 < curve.points.size(); index += 3) {
      const Point* p = &curve.points[index];  // the middle of this Bézier segment
      nails += fmt::format("      <nail {}/>\n", at({(p[0].x + 3 * p[1].x + 3 * p[2].x + p[3].x) / 8,
                                                     (p[0].y + 3 * p[1].y + 3 * p[2].y + p[3].y) / 8}));
    }
    const std::string& channel = names_.channels[edge.action];
    return fmt::format(
        "    <transition>\n      <source ref=\"id{}\"/>\n      <target ref=\"id{}\"/>\n{}{}    </transition>\n",
        edge.source.index, edge.target.index,
        labels({{"guard", program_.condition(edge.guard, edge.origin)},
                {"synchronisation", channel.empty() ? "" : channel + "!"},
                {"assignment", program_.update(edge.update, edge.origin)},
                {"comments", comments(edge.origin, {})}},
               {curve.label.x, curve.label.y + 20}),
        nails);
  }

  const Automaton& automaton_;
  const Warn& warn_;
  Names names_;
  uppaal::ProgramWriter program_;
  std::set<std::string> warned_;
};

}  // namespace

void write_uppaal(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  XmlWriter(automaton, warn).write(out);
}

}  // namespace tacert
