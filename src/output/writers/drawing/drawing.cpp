#include "writers/drawing/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "io/process.hpp"
#include "matching/visibility.hpp"
#include "model/limits.hpp"
#include "terms/escape.hpp"
#include "terms/printer.hpp"
#include "writers/json_values.hpp"

namespace tacert {
namespace {

/// Broken after `&&` and `;` into lines of moderate length, and cut off if there are too many.
std::string wrapped(const std::string& text) {
  constexpr std::size_t width = 18;
  constexpr std::size_t longest = 400;
  std::string result;
  std::size_t column = 0;
  for (const char c : text.substr(0, longest)) {
    const bool breaks = column >= width && (result.ends_with(';') || (c == ' ' && result.ends_with("&&")));
    if (breaks) result += '\n';
    column = breaks ? 0 : column + 1;
    if (!breaks || c != ' ') result += c;
  }
  return text.size() > longest ? result + " ..." : result;
}

/// Each line without its middle, if it is too long to read. Graphviz gives up on a label of some thousand letters.
std::string shortened(std::string_view text) {
  constexpr std::size_t kept = 48;
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::string result = line.size() <= 2 * kept + 3
                                 ? std::string(line)
                                 : fmt::format("{}...{}", line.substr(0, kept), line.substr(line.size() - kept));
  return line.size() == text.size() ? result : result + "\n" + shortened(text.substr(line.size() + 1));
}

/// The lines shown for a location, and below for an edge.
std::string caption(const Location& location, const std::string& invariant = "") {
  std::string text = shortened(location.name);
  if (!location.invariant.is_true())
    text += "\n" + wrapped(invariant.empty() ? to_text(location.invariant) : invariant);
  // An invariant that is quoted as written has its rates.
  for (const auto& [clock, value] : location.invariant.is_true() || invariant.empty() ? location.rates : Rates())
    text += "\n" + wrapped(to_text(clock) + "' == " + to_text(value));
  if (location.urgent.is_true()) text += location.committed ? "\ncommitted" : "\nurgent";
  if (location.urgent->op != Op::truth) text += "\nurgent if " + wrapped(to_text(location.urgent));
  std::vector<std::string> labels = location.labels;
  std::ranges::replace_if(
      labels, [](const std::string& each) { return each.starts_with(location_mark); }, "observed");
  if (!labels.empty()) text += fmt::format("\n[{}]", wrapped(fmt::format("{}", fmt::join(labels, ", "))));
  return text;
}

std::string caption(const Edge& edge, const Automaton& automaton, const Selection::Written& written = {}) {
  std::string text = shortened(written.action.empty() ? automaton.actions[edge.action] : written.action);
  if (!edge.guard.is_true()) text += "\nif " + wrapped(written.guard.empty() ? to_text(edge.guard) : written.guard);
  if (!edge.update.is_empty())
    text += "\ndo " + wrapped(written.update.empty() ? to_text(edge.update) : written.update);
  if (edge.priority.channel != 0) text += fmt::format("\nchannel priority {}", edge.priority.channel);
  if (edge.priority.process != 0) text += fmt::format("\nprocess priority {}", edge.priority.process);
  return text;
}

const char* location_style(Emphasis emphasis, const Location& location) {
  if (emphasis == Emphasis::failing) return R"(color="#c62828", fillcolor="#ffdede", penwidth=2.5)";
  if (emphasis == Emphasis::blocked) return R"(color="#b45f06", fillcolor="#fff1dc", penwidth=2)";
  if (emphasis == Emphasis::on_run) return R"(color="#1565c0", fillcolor="#e3f0ff", penwidth=1.5)";
  return location.urgent.is_false() ? R"(fillcolor="white")" : R"(fillcolor="#eeeeee")";
}

const char* edge_style(Emphasis emphasis) {
  constexpr std::array styles{R"(color="#555555")",
                              R"(color="#1565c0", fontcolor="#1565c0", penwidth=2)",
                              R"(color="#c62828", fontcolor="#c62828", penwidth=2.5)",
                              R"(color="#b45f06", fontcolor="#b45f06", penwidth=2, style=dashed)",
                              R"(color="#aaaaaa", fontcolor="#808080", style=dotted, penwidth=2)",
                              R"(color="#1565c0", fontcolor="#808080", style=dotted, penwidth=2.5)"};
  return styles.at(static_cast<std::size_t>(emphasis));
}

std::string dot_with_font(const Automaton& automaton, const Selection& selection, const std::string& font) {
  std::string text = fmt::format(
      "digraph automaton {{\n  graph [id=\"{0}\", nodesep=0.35, ranksep=0.3];\n"
      "  node [shape=box, style=\"rounded,filled\", margin=\"0.14,0.06\", {1}];\n  edge [arrowsize=0.8, {1}];\n",
      escaped_dot(selection.id), font);
  for (const auto& [id, emphasis] : selection.locations) {
    const Location& location = automaton.locations[id];
    std::string lines = caption(location, selection.invariants.contains(id) ? selection.invariants.at(id) : "");
    if (selection.remarks.contains(id)) lines += "\n" + shortened(selection.remarks.at(id));
    text += fmt::format("  l{} [label=\"{}\", {}{}];\n", id.index, escaped_dot(lines),
                        location_style(emphasis, location), location.urgent.is_false() ? "" : ", peripheries=2");
    if (location.initial)
      text += fmt::format("  start{0} [shape=point, width=0.08, fillcolor=black];\n  start{0} -> l{0};\n", id.index);
  }
  std::map<LocationId, std::size_t> loops;
  for (const auto& [id, emphasis] : selection.edges) {
    const Edge& edge = automaton.edges[id];
    // Graphviz draws a second loop through the label of the first, unless it is on the other side.
    const bool is_left = !selection.labels.empty() && edge.source == edge.target && loops[edge.source]++ % 2 == 1;
    // The blanks keep the label off its line.
    std::string label =
        " " + caption(edge, automaton, selection.labels.contains(id) ? selection.labels.at(id) : Selection::Written()) +
        " ";
    for (std::size_t at = label.find('\n'); at != std::string::npos; at = label.find('\n', at + 3))
      label.replace(at, 1, " \n ");
    text += fmt::format("  l{} -> l{} [id=\"{}_e{}\", label=\"{}\", {}{}];\n", edge.source.index, edge.target.index,
                        escaped_dot(selection.id), id.index, escaped_dot(label), edge_style(emphasis),
                        is_left ? ", tailport=nw, headport=sw" : "");
  }
  return text + "}\n";
}

std::string run_dot(const Automaton& automaton, const Selection& selection, const std::string& dot, const char* format,
                    std::chrono::seconds time_limit) {
  if (selection.locations.size() + selection.edges.size() > limits::drawing_size) {
    throw InputError(automaton.file, {},
                     fmt::format("the automaton is over the drawing size limit of {} locations and edges; "
                                 "write a .dot file and lay it out yourself",
                                 limits::drawing_size));
  }
  ProcessResult result = run_process({"dot", format}, dot, time_limit);
  if (result.end == ProcessResult::End::not_started)
    throw InputError("tacert: drawing needs Graphviz, but its program 'dot' " + result.ending());
  if (!result.succeeded()) throw InputError(automaton.file, {}, "Graphviz's 'dot' " + result.complaint());
  return std::move(result.out);
}

/// The numbers of a text such as `e,1.5,2 3,4`, in pairs.
std::vector<Point> points_in(const Json& value) {
  std::string text = value.get<std::string>();
  if (text.starts_with("e,")) text.erase(0, 2);
  std::ranges::replace(text, ',', ' ');
  std::istringstream numbers(text);
  std::vector<Point> points;
  for (Point point; numbers >> point.x >> point.y;) points.push_back(point);
  return points;
}

}  // namespace

Selection Selection::all_of(const Process& automaton) {
  Selection selection;
  for (const LocationId id : automaton.locations.ids()) selection.locations.emplace(id, Emphasis::none);
  for (const EdgeId id : automaton.edges.ids()) selection.edges.emplace(id, Emphasis::none);
  return selection;
}

std::string dot_of(const Automaton& automaton, const Selection& selection) {
  return dot_with_font(automaton, selection, "fontname=Helvetica, fontsize=12");
}

std::string svg_of(const Automaton& automaton, const Selection& selection) {
  return run_dot(automaton, selection, dot_of(automaton, selection), "-Tsvg", drawing_time);
}

Layout layout_of(const Automaton& automaton, int font_size, std::chrono::seconds time_limit) {
  constexpr double points_per_inch = 72;
  const Selection all = Selection::all_of(automaton);
  const std::string dot = dot_with_font(automaton, all, fmt::format("fontname=Courier, fontsize={}", font_size));
  const Json graph = Json::parse(run_dot(automaton, all, dot, "-Tjson0", time_limit));
  Layout layout{Table<LocationId, Layout::Box>(automaton.locations.size()),
                Table<EdgeId, Layout::Curve>(automaton.edges.size())};
  for (const Json& node : graph.at("objects")) {
    const auto name = node.at("name").get<std::string>();
    const auto length = [&](const char* key) { return std::stod(node.at(key).get<std::string>()) * points_per_inch; };
    if (name.starts_with('l'))
      layout.locations.at(std::stoul(name.substr(1))) = {points_in(node.at("pos")).at(0),
                                                         {length("width"), length("height")}};
  }
  for (const Json& edge : graph.value("edges", Json::array())) {
    const std::string id = edge.value("id", "");
    if (id.empty()) continue;
    const std::vector<Point> points = points_in(edge.at("pos"));
    layout.edges.at(std::stoul(id.substr(id.rfind('e') + 1))) = {
        {points.begin() + 1, points.end()}, points.at(0), points_in(edge.at("lp")).at(0)};
  }
  return layout;
}

std::string tikz_of(const Automaton& automaton) {
  const Layout layout = layout_of(automaton, 10);
  // TeX cannot measure beyond 16383 points, so a larger picture is scaled down, text and all.
  double extent = 0;
  for (const Layout::Box& box : layout.locations) extent = std::max({extent, box.centre.x, box.centre.y});
  for (const Layout::Curve& curve : layout.edges) extent = std::max({extent, curve.label.x, curve.label.y});
  const double scale = std::min(1.0, 8000 / (extent + 1));
  const auto at = [&](Point point) { return fmt::format("({:.1f},{:.1f})", point.x * scale, point.y * scale); };

  std::string text = fmt::format(R"(% Compile with pdflatex, or copy the tikzpicture into a document that loads TikZ.
\documentclass{{article}}
\usepackage{{tikz}}
\newsavebox\automaton
\begin{{document}}
\begin{{lrbox}}{{\automaton}}
\begin{{tikzpicture}}[x=1pt, y=1pt, >=stealth, font=\ttfamily\small,
  every node/.style={{align=center, inner sep=0pt, scale={:.3f}}},
  location/.style={{draw, rounded corners=4pt}}, urgent/.style={{double, fill=black!8}}]
)",
                                 scale);
  for (const LocationId id : automaton.locations.ids()) {
    const Location& location = automaton.locations[id];
    const Layout::Box& box = layout.locations[id];
    text += fmt::format("\\node[location{}, minimum width={:.1f}pt, minimum height={:.1f}pt] (l{}) at {} {{{}}};\n",
                        location.urgent.is_false() ? "" : ", urgent", box.size.x, box.size.y, id.index, at(box.centre),
                        escaped_tex(caption(location)));
    if (location.initial)
      text += fmt::format("\\draw[<-] (l{}.north) -- ++(0,{:.1f}); % initial\n", id.index, 16 * scale);
  }
  for (const EdgeId id : automaton.edges.ids()) {
    const Layout::Curve& curve = layout.edges[id];
    text += "\\draw[->] " + at(curve.points.at(0));
    for (std::size_t index = 1; index + 2 < curve.points.size(); index += 3) {
      text += fmt::format(" .. controls {} and {} .. {}", at(curve.points[index]), at(curve.points[index + 1]),
                          at(curve.points[index + 2]));
    }
    text += fmt::format(" -- {};\n\\node at {} {{{}}};\n", at(curve.tip), at(curve.label),
                        escaped_tex(caption(automaton.edges[id], automaton)));
  }
  return text + R"(\end{tikzpicture}
\end{lrbox}
% The page is cut to the picture.
\hoffset=\dimexpr 10pt-1in\relax \voffset=\hoffset
\ifdefined\pdfpagewidth
  \pdfpagewidth=\dimexpr\wd\automaton+20pt\relax
  \pdfpageheight=\dimexpr\ht\automaton+\dp\automaton+20pt\relax
\fi
\shipout\hbox{\usebox\automaton}
\end{document}
)";
}

}  // namespace tacert
