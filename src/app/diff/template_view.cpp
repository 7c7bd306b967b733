// What a drawing of a template shows, and its layout by Graphviz.

#include <fmt/format.h>

#include "diff/template_drawing.hpp"
#include "io/process.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

using Item = TemplateView::Item;

constexpr std::size_t most_laid_out = 60;

const char* colour_of(std::optional<EditEffect> effect) {
  constexpr std::array colours{"#2e7d32", "#c62828", "#b45f06"};
  return effect ? colours.at(static_cast<std::size_t>(*effect)) : "#555555";
}

std::vector<Item> items_of(const std::vector<Aligned>& all, Side side, const Table<EditId, EditEffect>& effects) {
  std::vector<Item> items;
  for (const Aligned& each : all) {
    if (each.own[side] == nullptr) continue;
    Item& item = items.emplace_back(Item{each.own[side]});
    if (each.whole) item.whole = effects[*each.whole];
    for (const auto& [part, edit] : each.parts) item.parts.emplace(part, effects[edit]);
  }
  return items;
}

/// The edited edges and locations first, and then the edges at their ends.
void keep_surroundings(TemplateView& view) {
  std::set<std::string> near;
  for (const Item& each : view.locations) {
    if (each.effect()) near.insert(each.element->id);
  }
  for (const Item& each : view.edges) {
    if (each.effect()) near.insert({each.element->source, each.element->target});
  }
  std::erase_if(view.edges, [&](const Item& each) {
    return !near.contains(each.element->source) && !near.contains(each.element->target);
  });
  std::stable_partition(view.edges.begin(), view.edges.end(),
                        [](const Item& each) { return each.effect().has_value(); });
  view.edges.resize(std::min(view.edges.size(), most_laid_out / 2));
  std::set<std::string> ends;
  for (const Item& each : view.edges) ends.insert({each.element->source, each.element->target});
  std::size_t unpaired = 0;
  std::erase_if(view.locations, [&](const Item& each) {
    return !ends.contains(each.element->id) && (!each.effect() || ++unpaired > most_laid_out / 2);
  });
  view.is_partial = true;
}

/// In Graphviz's subset of HTML, which has a colour for each line.
std::string dot_label(const Item& item) {
  std::vector<std::string> lines;
  if (item.element->kind == Element::Kind::location && item.element->name.empty())
    lines.push_back("_" + escaped_markup(item.element->id));
  for (const auto& entry : item.element->parts) {
    for (const std::string& line : item.lines(entry.first))
      lines.push_back(fmt::format(R"(<font color="{}"> {} </font>)", item.colour(entry.first), escaped_markup(line)));
  }
  if (item.element->is("committed") || item.element->is("urgent"))
    lines.emplace_back(item.element->is("committed") ? "<i>committed</i>" : "<i>urgent</i>");
  return lines.empty() ? R"("")" : fmt::format("<{}>", fmt::join(lines, "<br/>"));
}

}  // namespace

std::optional<EditEffect> Item::effect() const {
  for (const EditEffect each : {EditEffect::changes, EditEffect::open, EditEffect::harmless}) {
    if (whole == each || std::ranges::any_of(parts, [&](const auto& part) { return part.second == each; })) return each;
  }
  return std::nullopt;
}

const char* Item::colour() const { return colour_of(effect()); }
const char* Item::colour(Part part) const { return colour_of(parts.contains(part) ? parts.at(part) : whole); }

std::vector<std::string> Item::lines(Part part) const {
  constexpr std::size_t width = 26;
  constexpr std::size_t most_lines = 6;
  if (part == Part::attributes) return {};
  std::vector<std::string> result;
  for (std::string_view rest = (*element)[part].text; !rest.empty();) {
    if (result.size() == most_lines) {
      result.back() += " ...";
      break;
    }
    // Best after an update or a conjunct.
    std::size_t end = rest.size();
    if (end > width) {
      const std::size_t comma = rest.rfind(", ", width);
      const std::size_t conjunct = rest.rfind("&& ", width);
      end = comma != std::string_view::npos      ? comma + 1
            : conjunct != std::string_view::npos ? conjunct + 2
                                                 : rest.find(' ', width);
    }
    result.emplace_back(rest.substr(0, end));
    rest = trimmed(rest.substr(result.back().size()));
  }
  return result;
}

bool TemplateView::has_positions() const {
  std::set<std::pair<std::int32_t, std::int32_t>> places;
  for (const Item& each : locations) {
    if (each.element->spots.empty()) return false;
    places.emplace(each.element->spots[0].x, each.element->spots[0].y);
  }
  // Generators put all at one point.
  return !places.empty() && 2 * places.size() > locations.size();
}

TemplateView view_of(const Aligned& automaton, Side side, const Table<EditId, EditEffect>& effects) {
  TemplateView view{items_of(automaton.locations, side, effects), items_of(automaton.edges, side, effects)};
  if (automaton.whole) {
    for (const Element& each : automaton.latest().locations)
      view.locations.push_back({&each, effects[*automaton.whole]});
    for (const Element& each : automaton.latest().edges) view.edges.push_back({&each, effects[*automaton.whole]});
  }
  if (!view.has_positions() && view.edges.size() + view.locations.size() > most_laid_out) keep_surroundings(view);
  return view;
}

std::string svg_by_graphviz(const TemplateView& view) {
  std::string dot =
      "digraph { graph [nodesep=0.35, ranksep=0.3]; node [shape=box, style=rounded, fontname=Helvetica, fontsize=12];\n"
      "edge [arrowsize=0.8, fontname=Helvetica, fontsize=12];\n";
  std::map<std::string, std::size_t> numbers;
  const auto style = [](const Item& item) {
    return fmt::format(R"([label={}, color="{}", penwidth={}])", dot_label(item), item.colour(),
                       item.effect() ? 2.5 : 1);
  };
  for (const Item& each : view.locations) {
    const std::size_t number = numbers.emplace(each.element->id, numbers.size()).first->second;
    dot += fmt::format("l{} {};\n", number, style(each));
    if (each.element->is("initial"))
      dot += fmt::format("start{0} [shape=point, width=0.08]; start{0} -> l{0};\n", number);
  }
  for (const Item& each : view.edges) {
    if (numbers.contains(each.element->source) && numbers.contains(each.element->target))
      dot += fmt::format("l{} -> l{} {};\n", numbers.at(each.element->source), numbers.at(each.element->target),
                         style(each));
  }
  ProcessResult result = run_process({"dot", "-Tsvg"}, dot + "}\n", std::chrono::seconds(10));
  if (!result.succeeded()) throw InputError("tacert: drawing needs Graphviz, but its program 'dot' " + result.ending());
  return std::move(result.out);
}

}  // namespace tacert
