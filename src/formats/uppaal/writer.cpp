#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <sstream>

#include "formats/drawing.hpp"
#include "formats/escape.hpp"
#include "formats/printer.hpp"
#include "formats/uppaal.hpp"
#include "model/analysis.hpp"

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
    "M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2";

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

class XmlWriter {
 public:
  XmlWriter(const Automaton& automaton, const Warn& warn) : automaton_(automaton), warn_(warn) {
    std::istringstream words(reserved);
    for (std::string word; words >> word;) names_.reserve(word);
  }

  void write(std::ostream& out) {
    check();
    const Layout layout = laid_out();
    declare_data();
    Table<LocationId, std::string> locations;
    for (const Location& location : automaton_.locations) locations.push_back(legal(location.name));
    const std::string process = legal(automaton_.process_names.size() == 1 ? automaton_.process_names.front() : "P");
    for (const Edge& edge : automaton_.edges) assignment(edge.update);

    out << "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!DOCTYPE nta PUBLIC '-//Uppaal Team//DTD Flat System 1.1//EN' "
           "'http://www.it.uu.se/research/group/darts/uppaal/flat-1_2.dtd'>\n<nta>\n  <declaration>"
        << escaped_markup(renamings_ + declarations_) << "</declaration>\n  <template>\n    <name>" << process
        << "</name>\n";
    for (const LocationId id : automaton_.locations.ids()) out << location(id, locations[id], layout.locations[id]);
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
  }

  Layout laid_out() {
    try {
      if (is_drawable(automaton_)) return layout_of(automaton_, 14);
      warn_once({}, "the automaton is too large for Graphviz, so its locations are placed on a grid");
    } catch (const InputError& error) {
      warn_once({}, fmt::format("{}; the locations are placed on a grid", error.what()));
    }
    return grid_of(automaton_);
  }

  /// UPPAAL has one space of names for all, where TChecker has one for each kind.
  std::string legal(const std::string& name) {
    std::string wish = name;
    std::replace(wish.begin(), wish.end(), '.', '_');
    std::string taken = names_.take(wish);
    if (taken != name) renamings_ += fmt::format("{}{} was {}\n", renaming_comment, taken, name);
    return taken;
  }

  /// A scalar with a computed index has to be declared as an array of one cell.
  VariableSet indexed_variables() const {
    VariableSet indexed;
    std::unordered_set<Expr, Hash> seen;
    const auto scan = [&](Expr expr) {
      if (!expr->partial || !seen.insert(expr).second) return;
      for_each_subexpression(expr, [&](Expr part) {
        if (part->op == Op::cell && part[0].as_number() != 0) indexed.insert(part.variable());
      });
    };
    for (const Location& each : automaton_.locations) scan(each.invariant);
    for (const Edge& edge : automaton_.edges) {
      scan(edge.guard);
      for_each_statement(edge.update, [&](Update statement) {
        scan(statement->target);
        scan(statement->value);
      });
    }
    return indexed;
  }

  /// Gives `name` or `name[size]`.
  std::string declarator(Variable variable, const std::string& name) {
    const bool array = variable->size > 1 || indexed_.contains(variable);
    renaming_[variable] = {name, array};
    return array ? fmt::format("{}[{}]", name, variable->size) : name;
  }

  void declare_data() {
    indexed_ = indexed_variables();
    for (const Declaration& each : automaton_.variables.declarations()) {
      const Variable v = each.variable;
      const std::string name = declarator(v, legal(v->name));
      const std::string value = to_text(number(each.initial));
      const std::string cells =
          fmt::format("{{{}}}", fmt::join(std::vector(static_cast<std::size_t>(v->size), value), ", "));
      declarations_ += v.is_clock() ? fmt::format("clock {};\n", name)
                                    : fmt::format("int[{},{}] {} = {};\n", to_text(number(v->min)), v->max, name,
                                                  name.ends_with(']') ? cells : value);
    }
    // Sending on a broadcast channel needs no receiver, so it only names the action.
    for (const std::string& action : automaton_.actions) {
      channels_.push_back(action == "tau" ? "" : legal(action));
      if (action != "tau") declarations_ += "broadcast chan " + channels_.back() + ";\n";
    }
  }

  std::string text(Expr expr) const {
    require_writable(expr, automaton_.file);
    return to_text(expr, Syntax::c, renaming_);
  }

  std::string simple(Update statement) {
    if (statement->value->reads_clocks)
      warn_once({}, "UPPAAL's verifier may reject setting a clock from another clock");
    return text(statement->target) + " = " + text(statement->value);
  }

  /// UPPAAL wants the locals first in a block.
  std::string block(Update update, const std::string& indent) {
    std::string locals;
    std::string body;
    const std::string inner = indent + "  ";
    for (const Update each : statements(update)) {
      if (each->kind == Statement::declare) {
        const Variable local = each->target.variable();
        std::string wish = local->name;
        std::replace(wish.begin(), wish.end(), '.', '_');
        locals += fmt::format("{}int32_t {};\n", inner, declarator(local, names_.take(wish)));
      } else if (each->kind == Statement::assign) {
        body += inner + simple(each) + ";\n";
      } else {
        body += fmt::format("{}{} ({}) ", inner, each->kind == Statement::loop ? "while" : "if", text(each->value));
        body += block(each->parts[0], inner);
        if (each->parts.size() > 1 && !each->parts[1].is_empty()) body += " else " + block(each->parts[1], inner);
        body += "\n";
      }
    }
    return "{\n" + locals + body + indent + "}";
  }

  /// A list of assignments, or the call of a function that is declared for the purpose.
  const std::string& assignment(Update update) {
    const auto [entry, is_new] = assignments_.try_emplace(update);
    if (!is_new) return entry->second;
    const std::vector<Update> parts = statements(update);
    if (std::all_of(parts.begin(), parts.end(), [](Update each) { return each->kind == Statement::assign; })) {
      for (const Update each : parts) entry->second += (entry->second.empty() ? "" : ", ") + simple(each);
    } else {
      entry->second = names_.take("update") + "()";
      declarations_ += "\nvoid " + entry->second + " " + block(update, "") + "\n";
    }
    return entry->second;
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

  std::string location(LocationId id, const std::string& name, const Layout::Box& box) const {
    const Location& own = automaton_.locations[id];
    const char* mark = own.committed ? "      <committed/>\n" : "      <urgent/>\n";
    return fmt::format("    <location id=\"id{}\" {}>\n{}{}    </location>\n", id.index, at(box.centre),
                       labels({{"name", name},
                               {"invariant", own.invariant.is_true() ? "" : text(own.invariant)},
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
    const std::string& channel = channels_[edge.action];
    return fmt::format(
        "    <transition>\n      <source ref=\"id{}\"/>\n      <target ref=\"id{}\"/>\n{}{}    </transition>\n",
        edge.source.index, edge.target.index,
        labels({{"guard", edge.guard.is_true() ? "" : text(edge.guard)},
                {"synchronisation", channel.empty() ? "" : channel + "!"},
                {"assignment", assignment(edge.update)},
                {"comments", comments(edge.origin, {})}},
               {curve.label.x, curve.label.y + 20}),
        nails);
  }

  const Automaton& automaton_;
  const Warn& warn_;
  FreshNames names_;
  Renaming renaming_;
  VariableSet indexed_;
  Table<ActionId, std::string> channels_;
  std::unordered_map<Update, std::string, Hash> assignments_;
  std::string renamings_;
  std::string declarations_;
  std::set<std::string> warned_;
};

}  // namespace

void write_uppaal(std::ostream& out, const Automaton& automaton, const Warn& warn) {
  XmlWriter(automaton, warn).write(out);
}

}  // namespace tacert
