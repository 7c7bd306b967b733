#include "report/figures.hpp"

#include <fmt/core.h>

#include <set>

#include "matching/answers.hpp"
#include "report/strategy_branch.hpp"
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

/// The start, which has no step, and the end of each step.
std::vector<Sample> samples_of(const Run& run) {
  std::vector<Sample> samples{{0, &run.start, nullptr}};
  for (const Step& step : run.steps)
    samples.push_back({samples.back().time + duration_of(step.label), &step.reached, &step});
  return samples;
}

class Plot {
 public:
  /// `after` has the clocks at the end of the further delay, in which some may stand still.
  Plot(const Claim& claim, std::vector<Cell> clocks, const Run& run, Rational further, std::vector<Rational> after)
      : claim_(claim),
        clocks_(std::move(clocks)),
        samples_(samples_of(run)),
        further_(std::move(further)),
        after_(std::move(after)) {}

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

  Rational highest() const {
    Rational value = 0;
    for (const Sample& sample : samples_) value = std::max(value, std::ranges::max(sample.state->valuation.clocks));
    return value;
  }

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
        colours.at(index), weight, points, x(time), y(value), x(time + further_), y(after_[slot]));
  }

  const Claim& claim_;
  std::vector<Cell> clocks_;
  std::vector<Sample> samples_;
  Rational further_;
  std::vector<Rational> after_;
  Axis times_{samples_.back().time + further_};
  Axis values_{highest() + further_};
};

constexpr long margin = 110;
constexpr long column = 170;
constexpr long letter = 7;
constexpr std::size_t most_steps = 40;

struct Ink {
  const char* line;
  const char* fill;
  const char* dashes;
};
constexpr Ink on_run{"#1565c0", "#e3f0ff", "none"};
constexpr Ink failing{"#c62828", "#ffdede", "5 3"};
constexpr Ink unseen{"#808080", "#f0f0f0", "2 3"};

/// Cut to fit, at the start of a character. The whole shows under the pointer.
std::string text_at(long x, long y, const std::string& text, const char* anchor, const char* colour, long room) {
  auto end = static_cast<std::size_t>(room / letter);
  while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;
  const std::string shown = end >= text.size()
                                ? escaped_markup(text)
                                : escaped_markup(text.substr(0, end)) + "…<title>" + escaped_markup(text) + "</title>";
  return fmt::format(R"(<text x="{}" y="{}" text-anchor="{}" fill="{}">{}</text>)", x, y, anchor, colour, shown);
}

class Chart {
 public:
  Chart(const Claim& claim, const Focus& focus)
      : claim_(claim), shown_(focus.processes), width_(margin + column * (std::ssize(shown_) + 1)) {}

  void add_state(Side side, const State& state) {
    for (const ProcessId id : shown_) add_box(side, id, state, on_run);
    y_ += 34;
  }

  /// `time` is that of its end.
  void add_step(Side side, const Step& step, const Rational& time, const Ink& ink) {
    if (std::holds_alternative<Rational>(step.label)) {
      svg_ +=
          fmt::format(R"(<rect x="0" y="{}" width="{}" height="22" fill="{}" opacity="0.6"/>)", y_, width_, ink.fill);
      svg_ += text_at(6, y_ + 15, label_text(step.label, claim_), "start", ink.line, margin + column / 2 - 12);
      svg_ += text_at(width_ - 6, y_ + 15, "until " + time.get_str(), "end", ink.line, column);
      y_ += 30;
      return;
    }
    add_arrows(std::get<Events>(step.label), ink);
    y_ += 26;
    for (const ProcessEdge id : step.edges) add_box(side, id.process, step.reached, ink);
    y_ += 32;
  }

  std::string svg() const {
    std::string lines;
    for (const ProcessId id : shown_) {
      const long x = x_of(id).value_or(0);
      lines +=
          fmt::format(R"(<line x1="{0}" x2="{0}" y1="24" y2="{1}" stroke="#999999"/><g font-weight="bold">{2}</g>)", x,
                      y_, text_at(x, 16, NetworkView(*claim_.source).name_of(id), "middle", "#1b1b1b", column - 16));
    }
    return fmt::format(R"(<svg viewBox="0 0 {0} {1}" width="{0}" role="img" aria-label="The run as a sequence chart">)"
                       "{2}{3}</svg>",
                       width_, y_, lines, svg_);
  }

 private:
  std::optional<long> x_of(ProcessId id) const {
    const auto found = std::ranges::find(shown_, id);
    if (found == shown_.end()) return std::nullopt;
    return margin + column / 2 + column * (found - shown_.begin());
  }

  void add_box(Side side, ProcessId id, const State& state, const Ink& ink) {
    const std::optional<long> x = x_of(id);
    if (!x) return;
    const std::string& name = claim_.network(side).location(id, state.locations[id]).name;
    const long half = std::min(std::ssize(name) * letter / 2 + 10, column / 2 - 4);
    svg_ += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="22" rx="6" fill="{}" stroke="{}"/>)", *x - half, y_,
                        2 * half, ink.fill, ink.line);
    svg_ += text_at(*x, y_ + 15, name, "middle", "#1b1b1b", column - 24);
  }

  /// Without a sender, a plain line joins the participants. Those that have no line of their own stand at the right.
  void add_arrows(const Events& action, const Ink& ink) {
    const long y = y_ + 18;
    const long others = width_ - column;
    const Events::value_type* sender = sender_in(action, claim_);
    const auto& [first, own] = sender == nullptr ? action.at(0) : *sender;
    const long from = x_of(first).value_or(others);
    std::set<long> places;
    std::vector<std::string> hidden;
    for (const auto& each : action) {
      places.insert(x_of(each.first).value_or(others));
      if (!x_of(each.first)) hidden.push_back(claim_.source->process_names[each.first]);
    }
    svg_ +=
        fmt::format(R"(<line x1="{}" x2="{}" y1="{}" y2="{}" stroke="{}" stroke-width="1.5" stroke-dasharray="{}"/>)",
                    *places.begin(), *places.rbegin(), y, y, ink.line, ink.dashes);
    for (const long x : places) {
      svg_ += x == from || sender == nullptr
                  ? fmt::format(R"(<circle cx="{}" cy="{}" r="3.5" fill="{}"/>)", x, y, ink.line)
                  : fmt::format(R"(<path d="M{} {}l{} -5v10z" fill="{}"/>)", x, y, x > from ? -10 : 10, ink.line);
    }
    const std::string name = sender == nullptr ? action_text(own, claim_) : channel_end(own, claim_)->channel;
    svg_ += text_at(*places.begin() + 12, y - 5, name, "start", ink.line, column - 16);
    if (hidden.empty()) return;
    const std::string who = hidden.size() == 1 ? hidden[0] : fmt::format("{} others", hidden.size());
    svg_ += text_at(others + 8, y + 4, who, "start", "#555555", column - 16);
  }

  const Claim& claim_;
  const std::vector<ProcessId>& shown_;
  long width_;
  long y_ = 32;
  std::string svg_;
};

std::string chart_of(const Claim& claim, Side side, const Run& run, const std::optional<Challenge>& unmatched,
                     const Focus& both) {
  const Focus focus = claim.hiding ? without_idle(claim, side, both) : both;
  Chart chart(claim, focus);
  const std::size_t skipped = run.steps.size() - std::min(run.steps.size(), most_steps);
  const std::vector<Sample> samples = samples_of(run);
  chart.add_state(side, *samples[skipped].state);
  for (std::size_t index = skipped + 1; index < samples.size(); ++index) {
    const Sample& each = samples[index];
    chart.add_step(side, *each.step, each.time,
                   is_hidden(claim, side, *samples[index - 1].state, *each.step) ? unseen : on_run);
  }

  std::string caption = "Time runs downwards. A box is the location that a process enters.";
  if (claim.hiding) caption += fmt::format(" The run is the {}'s, and its hidden steps are grey.", claim.nouns[side]);
  if (unmatched) {
    chart.add_step(unmatched->side, unmatched->step, samples.back().time + duration_of(unmatched->step.label), failing);
    caption += fmt::format(" The red step is the {}'s, and has no match.", claim.nouns[unmatched->side]);
  }
  if (skipped > 0) caption += fmt::format(" The first {} are not drawn.", counted(skipped, "step", "steps"));
  const std::vector<ProcessId>& own = claim.matching.declared[side];
  if (const std::size_t all = claim.hiding && !own.empty() ? own.size() : claim.source->processes.size();
      focus.processes.size() < all)
    caption += fmt::format(" Only {} of {} processes have a line.", focus.processes.size(), all);
  return fmt::format("<figure class=\"chart\">{}<figcaption>{}</figcaption></figure>\n", chart.svg(), caption);
}

}  // namespace

std::string clock_plot(const Claim& claim, const Counterexample& found, const Focus& focus) {
  const Witness& witness = found.witness;
  std::vector<Cell> clocks = focus.cells.value_or(claim.source->variables.clocks());
  std::erase_if(clocks, [](Cell each) { return !each.variable.is_clock(); });
  if (!witness.run || clocks.empty()) return "";
  const Rational further = duration_of(witness.label.value_or(Label()));
  const State& after = further > 0 && found.mismatch ? found.mismatch->step.reached : witness.run->last();
  return "<h2>The clocks over time</h2>\n" +
         Plot(claim, std::move(clocks), *witness.run, further, after.valuation.clocks).html();
}

std::string sequence_chart(const Claim& claim, const Outcome& outcome, const Focus& focus) {
  if (const Counterexample* found = outcome.counterexample()) {
    const auto& mismatch = found->mismatch;
    if (!found->witness.run) return "";
    return chart_of(claim, Side::source, *found->witness.run,
                    mismatch ? std::optional(Challenge{mismatch->side, mismatch->step}) : std::nullopt, focus);
  }
  if (const UnmatchedRun* unmatched = outcome.unmatched_run())
    return chart_of(claim, unmatched->side, unmatched->run, std::nullopt, focus);
  const auto shown = outcome.strategy() != nullptr ? run_shown(claim, *outcome.strategy()) : std::nullopt;
  return shown ? chart_of(claim, shown->side, shown->run, shown->unmatched, focus) : "";
}

}  // namespace tacert
