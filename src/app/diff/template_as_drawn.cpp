// A template at the positions of its XML, in the look of UPPAAL's editor.

#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "diff/template_drawing.hpp"
#include "terms/escape.hpp"
#include "writers/drawing/drawing.hpp"

namespace tacert {
namespace {

constexpr double radius = 12;
constexpr double line_height = 15;
constexpr double letter_width = 8;

Point point_of(Spot spot) { return {static_cast<double>(spot.x), static_cast<double>(spot.y)}; }

/// That far from `from`, on the way to `to`. `aside` is to the left of that way.
Point towards(Point from, Point to, double distance, double aside = 0) {
  const double length = std::max(std::hypot(to.x - from.x, to.y - from.y), 1.0);
  const Point unit{(to.x - from.x) / length, (to.y - from.y) / length};
  return {from.x + unit.x * distance + unit.y * aside, from.y + unit.y * distance - unit.x * aside};
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.emplace_back(trimmed(line));
  return lines;
}

class Canvas {
 public:
  void add_location(const TemplateView::Item& item) {
    const Element& location = *item.element;
    const Point centre = centres_[location.id] = point_of(location.spots.at(0));
    include({centre.x - radius, centre.y - radius});
    include({centre.x + radius, centre.y + radius});
    const auto circle = [&](double size) {
      shapes_ += fmt::format(R"(<circle cx="{}" cy="{}" r="{}" fill="#eef1f6" stroke="{}" stroke-width="{}"/>)",
                             centre.x, centre.y, size, item.colour(), item.effect() ? 3 : 1);
    };
    circle(location.is("branchpoint") ? radius / 2 : radius);
    if (location.is("initial")) circle(radius - 4);
    if (location.is("committed") || location.is("urgent")) {
      shapes_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle" font-weight="bold">{}</text>)", centre.x,
                             centre.y + 4, location.is("committed") ? "C" : "U");
    }
    // The runs call it so.
    if (location.name.empty() && !location.is("branchpoint")) {
      include({centre.x - radius - letter_width * static_cast<double>(location.id.size()),
               centre.y - radius - line_height});
      labels_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="end" font-size="10" fill="#767676">_{}</text>)",
                             centre.x - radius / 2, centre.y - radius, escaped_markup(location.id));
    }
    add_labels(item, {centre.x + radius, centre.y + radius / 2});
  }

  void add_edge(const TemplateView::Item& item) {
    const Element& edge = *item.element;
    if (!centres_.contains(edge.source) || !centres_.contains(edge.target)) return;
    std::vector<Point> points{centres_.at(edge.source)};
    std::ranges::transform(edge.spots, std::back_inserter(points), point_of);
    if (edge.source == edge.target && edge.spots.empty())
      points.insert(points.end(), {{points[0].x - 18, points[0].y - 40}, {points[0].x + 18, points[0].y - 40}});
    points.push_back(centres_.at(edge.target));
    const Point before = points[points.size() - 2];
    points.front() = towards(points[0], points[1], radius);
    const Point tip = points.back() = towards(points.back(), before, radius);
    std::string line;
    for (const Point each : points) {
      include(each);
      line += fmt::format("{:.0f},{:.0f} ", each.x, each.y);
    }
    const Point left = towards(tip, before, 11, 4.5);
    const Point right = towards(tip, before, 11, -4.5);
    shapes_ +=
        fmt::format(R"(<polyline points="{0}" fill="none" stroke="{1}" stroke-width="{2}" stroke-linejoin="round"/>)"
                    R"(<path d="M{3:.0f} {4:.0f}L{5:.0f} {6:.0f}L{7:.0f} {8:.0f}z" fill="{1}"/>)",
                    line, item.colour(), item.effect() ? 3 : 1, tip.x, tip.y, left.x, left.y, right.x, right.y);
    const Point a = points[(points.size() - 1) / 2];
    const Point b = points[points.size() / 2];
    add_labels(item, {(a.x + b.x) / 2 + 4, (a.y + b.y) / 2});
  }

  std::string svg() const {
    constexpr double margin = 8;
    const Point size{high_.x - low_.x + 2 * margin, high_.y - low_.y + 2 * margin};
    return fmt::format(
        R"(<svg width="{0:.0f}" viewBox="{2:.0f} {3:.0f} {0:.0f} {1:.0f}" font-size="12" role="img">{4}{5}</svg>)",
        size.x, size.y, low_.x - margin, low_.y - margin, shapes_, labels_);
  }

 private:
  void include(Point point) {
    low_ = {std::min(low_.x, point.x), std::min(low_.y, point.y)};
    high_ = {std::max(high_.x, point.x), std::max(high_.y, point.y)};
  }

  /// Those without a position of their own go below each other from `next`.
  void add_labels(const TemplateView::Item& item, Point next) {
    for (const auto& [part, fragment] : item.element->parts) {
      Point corner = fragment.drawn ? point_of(fragment.drawn->corner) : next;
      const bool is_edited = item.whole || item.parts.contains(part);
      for (const std::string& line : fragment.drawn ? lines_of(fragment.drawn->text) : item.lines(part)) {
        include(corner);
        corner.y += line_height;
        include({corner.x + letter_width * static_cast<double>(line.size()), corner.y});
        labels_ += fmt::format(R"(<text x="{:.0f}" y="{:.0f}" fill="{}"{}>{}</text>)", corner.x, corner.y - 3,
                               item.colour(part), is_edited || part == Part::name ? R"( font-weight="bold")" : "",
                               escaped_markup(line));
      }
      if (!fragment.drawn) next = corner;
    }
  }

  std::map<std::string, Point> centres_;
  Point low_{HUGE_VAL, HUGE_VAL};
  Point high_{-HUGE_VAL, -HUGE_VAL};
  std::string shapes_;
  std::string labels_;
};

}  // namespace

std::string svg_as_drawn(const TemplateView& view) {
  Canvas canvas;
  for (const TemplateView::Item& each : view.locations) canvas.add_location(each);
  for (const TemplateView::Item& each : view.edges) canvas.add_edge(each);
  return canvas.svg();
}

}  // namespace tacert
