#include "report/sequence_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "report/phrases.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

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

  void add_state(const State& state) {
    for (const ProcessId id : shown_) add_box(Side::source, id, state, on_run);
    y_ += 34;
  }

  void skip(const Step& step) {
    if (const auto* delay = std::get_if<Rational>(&step.label)) time_ += *delay;
  }

  void add_step(Side side, const Step& step, const Ink& ink) {
    skip(step);
    if (std::holds_alternative<Rational>(step.label)) {
      svg_ +=
          fmt::format(R"(<rect x="0" y="{}" width="{}" height="22" fill="{}" opacity="0.6"/>)", y_, width_, ink.fill);
      svg_ += text_at(6, y_ + 15, label_text(step.label, claim_), "start", ink.line, margin + column / 2 - 12);
      svg_ += text_at(width_ - 6, y_ + 15, "until " + time_.get_str(), "end", ink.line, column);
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
                      y_, text_at(x, 16, claim_.source->process_names[id], "middle", "#1b1b1b", column - 16));
    }
    return fmt::format(R"(<svg viewBox="0 0 {0} {1}" width="{0}" role="img" aria-label="The run as a sequence chart">)"
                       "{2}{3}</svg>",
                       width_, y_, lines, svg_);
  }

 private:
  std::optional<long> x_of(ProcessId id) const {
    const auto found = std::find(shown_.begin(), shown_.end(), id);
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
    const auto sends = [&](const Events::value_type& each) {
      const ChannelEnd* end = channel_end(each.second, claim_);
      return end != nullptr && end->sends;
    };
    const auto sender = std::find_if(action.begin(), action.end(), sends);
    const auto& [first, own] = sender == action.end() ? action.at(0) : *sender;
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
      svg_ += x == from || sender == action.end()
                  ? fmt::format(R"(<circle cx="{}" cy="{}" r="3.5" fill="{}"/>)", x, y, ink.line)
                  : fmt::format(R"(<path d="M{} {}l{} -5v10z" fill="{}"/>)", x, y, x > from ? -10 : 10, ink.line);
    }
    const std::string name = sender == action.end() ? action_text(own, claim_) : channel_end(own, claim_)->channel;
    svg_ += text_at(*places.begin() + 12, y - 5, name, "start", ink.line, column - 16);
    if (hidden.empty()) return;
    const std::string who = hidden.size() == 1 ? hidden[0] : fmt::format("{} others", hidden.size());
    svg_ += text_at(others + 8, y + 4, who, "start", "#555555", column - 16);
  }

  const Claim& claim_;
  const std::vector<ProcessId>& shown_;
  long width_;
  long y_ = 32;
  Rational time_ = 0;
  std::string svg_;
};

}  // namespace

std::string sequence_chart(const Claim& claim, const Counterexample& found, const Focus& focus) {
  const std::optional<Run>& run = found.witness.run;
  if (!run) return "";
  Chart chart(claim, focus);
  const std::size_t skipped = run->steps.size() - std::min(run->steps.size(), most_steps);
  chart.add_state(skipped == 0 ? run->start : run->steps[skipped - 1].reached);
  for (std::size_t index = 0; index < run->steps.size(); ++index)
    index < skipped ? chart.skip(run->steps[index]) : chart.add_step(Side::source, run->steps[index], on_run);

  std::string caption = "Time runs downwards. A box is the location that a process enters.";
  if (const auto& mismatch = found.mismatch) {
    chart.add_step(mismatch->side, mismatch->step, failing);
    caption += fmt::format(" The red step is the {}'s, and has no match.", name_of(mismatch->side));
  }
  if (skipped > 0) caption += fmt::format(" The first {} are not drawn.", counted(skipped, "step", "steps"));
  if (focus.processes.size() < claim.source->processes.size())
    caption +=
        fmt::format(" Only {} of {} processes have a line.", focus.processes.size(), claim.source->processes.size());
  return fmt::format("<figure class=\"chart\">{}<figcaption>{}</figcaption></figure>\n", chart.svg(), caption);
}

}  // namespace tacert
