#include "report/clock_plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "report/phrases.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

constexpr long margin_left = 64;
constexpr long top = 34;
constexpr long width = 820;
constexpr long height = 190;
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"};
constexpr std::size_t most_marked_actions = 30;

/// From 0 to a round number, with a few round ticks.
class Axis {
 public:
  explicit Axis(const Rational& largest) {
    for (unsigned turn = 0; step_ * 8 < largest; ++turn) step_ *= turn % 3 == 1 ? Rational(5, 2) : Rational(2);
    while (end_ < largest || end_ == 0) end_ += step_;
  }

  long scaled(const Rational& value, long length) const { return mpz_class(value * length / end_).get_si(); }

  std::vector<Rational> ticks() const {
    std::vector<Rational> all;
    for (Rational tick = 0; tick <= end_; tick += step_) all.push_back(tick);
    return all;
  }

 private:
  Rational step_ = 1;
  Rational end_ = 0;
};

struct Sample {
  Rational time;
  const State* state;
  const Step* step;
};

class Plot {
 public:
  Plot(const Claim& claim, std::vector<Cell> clocks, std::vector<Sample> samples, const Rational& further,
       const Rational& highest)
      : claim_(claim),
        clocks_(std::move(clocks)),
        samples_(std::move(samples)),
        further_(further),
        times_(samples_.back().time + further),
        values_(highest + further) {}

  std::string html() const {
    std::string svg = grid() + actions();
    std::string legend;
    const std::vector<Cell>& clocks = claim_.source->variables.clocks();
    const std::size_t shown = std::min(clocks_.size(), colours.size());
    for (std::size_t slot = 0; slot < shown; ++slot) {
      svg += line_of(slot, shown);
      legend += fmt::format(R"(<span class="key" style="border-color:{}">{}</span> )", colours.at(slot),
                            escaped_markup(clocks_[slot].name()));
    }
    if (shown < clocks.size()) legend += fmt::format("and {} more, not drawn. ", clocks.size() - shown);
    const long end = x(samples_.back().time);
    svg += fmt::format(
        R"(<line x1="{0}" x2="{0}" y1="14" y2="{1}" stroke="#c62828" stroke-width="2" stroke-dasharray="5 3"/>)"
        R"(<text x="{0}" y="11" text-anchor="middle" fill="#c62828">failing state</text>)",
        end, top + height);
    const char* remark =
        samples_.back().time + further_ == 0 ? "No time passes before the failure." : "A drop is a reset.";
    return fmt::format(
        R"(<figure class="plot"><svg viewBox="0 0 {} {}" role="img" aria-label="The clocks over time">{}</svg>)"
        "<figcaption>{}{}{}</figcaption></figure>\n",
        margin_left + width + 50, top + height + 42, svg, legend, remark,
        further_ > 0 ? " The dotted part is the delay that differs." : "");
  }

 private:
  long x(const Rational& time) const { return margin_left + times_.scaled(time, width); }
  long y(const Rational& value) const { return top + height - values_.scaled(value, height); }

  std::string grid() const {
    std::string svg;
    for (const Rational& tick : values_.ticks()) {
      svg += fmt::format(
          R"(<line x1="{0}" x2="{1}" y1="{2}" y2="{2}" stroke="#e4e4e4"/><text x="{3}" y="{4}" text-anchor="end">{5}</text>)",
          margin_left, margin_left + width, y(tick), margin_left - 8, y(tick) + 4, tick.get_str());
    }
    for (const Rational& tick : times_.ticks()) {
      svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", x(tick), top + height + 18,
                         tick.get_str());
    }
    return svg +
           fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">time</text>)", margin_left + width / 2,
                       top + height + 36) +
           fmt::format(
               R"svg(<text transform="translate(12 {}) rotate(-90)" text-anchor="middle">clock value</text>)svg",
               top + height / 2);
  }

  std::string actions() const {
    std::string svg;
    std::size_t count = 0;
    for (const Sample& sample : samples_) {
      if (sample.step == nullptr || sample.step->edges.empty()) continue;
      if (++count > most_marked_actions) return "";
      svg += fmt::format(R"(<line x1="{0}" x2="{0}" y1="{1}" y2="{2}" stroke="#bbbbbb"><title>{3}</title></line>)",
                         x(sample.time), top, top + height, escaped_markup(label_text(sample.step->label, claim_)));
    }
    return svg;
  }

  /// Earlier clocks get wider lines, so that clocks with equal values all show.
  std::string line_of(std::size_t index, std::size_t shown) const {
    const std::size_t slot = claim_.source->variables.slot(clocks_[index]);
    std::string points;
    for (const Sample& sample : samples_)
      points += fmt::format("{},{} ", x(sample.time), y(sample.state->valuation.clocks[slot]));
    const Rational& time = samples_.back().time;
    const Rational& value = samples_.back().state->valuation.clocks[slot];
    const std::size_t weight = 2 * (shown - index);
    return fmt::format(
        R"(<g stroke="{0}" stroke-width="{1}" fill="none" stroke-linejoin="round"><polyline points="{2}"/>)"
        R"(<polyline points="{3},{4} {5},{6}" stroke-dasharray="2 5"/><circle cx="{3}" cy="{4}" r="2" fill="{0}"/></g>)",
        colours.at(index), weight, points, x(time), y(value), x(time + further_), y(value + further_));
  }

  const Claim& claim_;
  std::vector<Cell> clocks_;
  std::vector<Sample> samples_;
  Rational further_;
  Axis times_;
  Axis values_;
};

}  // namespace

std::string clock_plot(const Claim& claim, const Witness& witness, const Focus& focus) {
  std::vector<Cell> clocks = focus.cells.value_or(claim.source->variables.clocks());
  std::erase_if(clocks, [](Cell each) { return !each.variable.is_clock(); });
  if (!witness.run || clocks.empty()) return "";
  std::vector<Sample> samples{{0, &witness.run->start, nullptr}};
  Rational highest = 0;
  for (const Step& step : witness.run->steps) {
    const auto* delay = std::get_if<Rational>(&step.label);
    samples.push_back({samples.back().time + (delay == nullptr ? Rational(0) : *delay), &step.reached, &step});
    for (const Rational& clock : step.reached.valuation.clocks) highest = std::max(highest, clock);
  }
  const Rational* further = witness.label ? std::get_if<Rational>(&*witness.label) : nullptr;
  return Plot(claim, std::move(clocks), std::move(samples), further == nullptr ? Rational(0) : *further, highest)
      .html();
}

}  // namespace tacert
