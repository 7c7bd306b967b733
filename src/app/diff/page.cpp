#include <fmt/format.h>

#include "diff/reports.hpp"
#include "diff/template_drawing.hpp"
#include "diff/wording.hpp"
#include "report/html.hpp"
#include "report/markup.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

constexpr const char* colour_key =
    R"(<p class="quiet"><span class="key" style="border-color:#c62828">changes the behaviour</span> )"
    R"(<span class="key" style="border-color:#b45f06">open</span> )"
    R"(<span class="key" style="border-color:#2e7d32">harmless</span></p>)";

/// The page's classes are named after verdicts.
const char* class_of(EditEffect effect) {
  constexpr std::array classes{"proved", "refuted", "unknown"};
  return classes.at(static_cast<std::size_t>(effect));
}

std::string explanation_html(const Explanation& explanation) {
  return "<p>" + prose(explanation.summary) + "</p>" +
         (explanation.reasons.empty() ? "" : bullets(explanation.reasons)) + explanation.chart;
}

std::string group_html(const Review& review, const Finding& group) {
  std::string html = fmt::format(R"(<div class="banner edits {}"><table>)", class_of(group.effect));
  for (const EditId id : group.edits) {
    const Edit& edit = review.edits[id];
    html += fmt::format(R"(<tr><td><b class="{}">{}</b></td><td>{}</td>)", class_of(group.effect),
                        name_of(group.effect), escaped_markup(edit_title(edit)));
    const auto shown = excerpts(edit);
    for (const Side side : both_sides) {
      const auto& version = edit.versions[side];
      html += !version ? "<td></td>"
                       : fmt::format(R"(<td><span class="quiet">{}, line {}</span><br>{}</td>)",
                                     side == Side::source ? "old" : "new", version->line,
                                     shown[side] ? element("code", *shown[side]) : "<i>none</i>");
    }
    html += "</tr>\n";
  }
  return html + "</table>" + (group.effect == EditEffect::harmless ? "" : explanation_html(group.explanation)) +
         "</div>\n";
}

bool has_edited_graph(const Aligned& automaton) {
  const auto is_edited = [](const Aligned& each) { return each.whole || !each.parts.empty(); };
  return automaton.whole || std::ranges::any_of(automaton.locations, is_edited) ||
         std::ranges::any_of(automaton.edges, is_edited);
}

std::string template_html(const Review& review, const Aligned& automaton, const Warn& warn) {
  // Two wider ones would be too small to read in one row, and go one below the other.
  constexpr unsigned widest_in_a_row = 720;
  std::string figures;
  bool fits_a_row = true;
  for (const Side side : both_sides) {
    if (automaton.own[side] == nullptr) continue;
    const TemplateView view = view_of(automaton, side, review.effects());
    std::string picture;
    try {
      const std::string svg = view.has_positions() ? svg_as_drawn(view) : svg_by_graphviz(view);
      fits_a_row &= width_of(svg) <= widest_in_a_row;
      picture = framed(svg);
    } catch (const InputError& error) {
      warn(fmt::format("{}; the report lacks a drawing", error.what()));
      picture = element("p", error.what());
    }
    figures += fmt::format("<figure><figcaption><b>{}</b>: {}{}</figcaption>\n{}</figure>\n",
                           side == Side::source ? "Old" : "New", escaped_markup(review.files[side]),
                           view.is_partial ? ", around the edits" : "", picture);
  }
  const char* fate = automaton.is_paired() ? "" : automaton.own.source == nullptr ? " (added)" : " (removed)";
  return element("h2", "Template " + automaton.latest()[Part::name].text + fate) +
         fmt::format("<div class=\"sides{}\">\n{}</div>\n", fits_a_row ? " pair" : "", figures);
}

std::string queries_html(const Review& review) {
  if (review.queries.empty()) return "";
  std::string html = "<h2>Queries</h2>\n<table>";
  for (const QueryAnswer& each : review.queries) {
    html += fmt::format(R"(<tr><td><b class="{}">{}</b></td><td>{}</td><td>{}</td></tr>)",
                        each.doubt ? "unknown" : "proved", each.doubt ? "run again" : "keeps its answer",
                        element("code", each.formula),
                        review.verdict == Verdict::proved ? prose(each.doubt.value_or("")) : "");
  }
  return html + "</table>\n";
}

}  // namespace

std::string review_page(const Review& review, const EditList& list, const Warn& warn) {
  const auto& [old_file, new_file] = review.files;
  const std::string title = old_file == new_file ? old_file : old_file + " → " + new_file;
  std::string html = element("h1", title);
  html += fmt::format(R"(<div class="banner {0}"><p><b class="{0}">{1}</b>: {2} {3}</p>{4}</div>)",
                      name_of(review.verdict), name_of(review.relation), headline(review), edit_counts(review),
                      needs_whole_explanation(review) ? explanation_html(review.explanation) : "");
  if (!review.warnings.empty()) html += R"(<div class="banner warnings">)" + bullets(review.warnings) + "</div>\n";
  std::vector<std::string> templates;
  for (const bool is_paired : {true, false}) {
    for (const Aligned& each : list.aligned().declarations) {
      if (each.latest().kind == Element::Kind::automaton && each.is_paired() == is_paired && has_edited_graph(each))
        templates.push_back(template_html(review, each, warn));
    }
  }
  const std::string drawings = templates.empty() ? "" : fmt::to_string(fmt::join(templates, "")) + colour_key;
  std::string edits = review.edits.empty() ? "" : "<h2>Edits</h2>\n";
  for (const Finding& group : all_groups(review)) edits += group_html(review, group);
  // Several drawings would push the findings out of sight.
  html += templates.size() > 1 ? edits + drawings : drawings + edits;
  html += queries_html(review) + "<h2>What was checked</h2>\n" + bullets(choices(review));
  for (const std::string& command : review.commands) html += element("pre", command);
  return html_page(title, html);
}

}  // namespace tacert
