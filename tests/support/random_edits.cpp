#include "support/random_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <vector>

#include "support/random_networks.hpp"

namespace tacert::test {
namespace {

/// `edge:P:l0:l1:a{do:x=0}` has five fields and one attribute.
struct Declared {
  std::vector<std::string> fields;
  std::vector<std::string> attributes{};

  bool is(const char* kind) const { return fields[0] == kind; }
};

std::vector<std::string> parts_of(const std::string& text, const std::string& separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + separator.size();
  }
  return parts;
}

class Editor {
 public:
  Editor(const std::string& text, std::uint64_t seed) : engine_(seed) {
    for (const std::string& line : parts_of(text, "\n")) {
      const std::size_t brace = std::min(line.find('{'), line.size());
      lines_.push_back({parts_of(line.substr(0, brace), ":")});
      if (brace < line.size())
        lines_.back().attributes = parts_of(line.substr(brace + 1, line.size() - brace - 2), " : ");
    }
  }

  std::string text() const {
    std::string text;
    for (const Declared& each : lines_)
      text += fmt::format("{}{{{}}}\n", fmt::join(each.fields, ":"), fmt::join(each.attributes, " : "));
    return text;
  }

  /// Edges that push `j` to a queue of two cells, and that pop a 1.
  void add_queue() {
    declare("int:2:0:1:0:q");
    declare("int:1:0:2:0:n");
    any("edge").attributes.emplace_back("do:q[n]=j;n=n+1");
    Declared push = any("edge");
    push.fields[4] = "a";
    push.attributes = {"provided:n<2", "do:q[n]=1-j;n=n+1"};
    lines_.push_back(push);
    for (const char* first : {"0", "1"}) {
      Declared pop = any("edge");
      pop.fields[4] = "a";
      pop.attributes = {fmt::format("provided:n>0&&q[0]=={}", first), "do:n=n-1", "do:q[0]=q[1]", "do:q[1]=0"};
      lines_.push_back(std::move(pop));
    }
  }

  void drop_from_pop() {
    const char* dropped = slips() ? "do:q[0]=q[1]" : "do:q[1]=0";
    for (Declared& each : lines_) std::erase(each.attributes, dropped);
  }

  void edit(std::size_t kind) {
    constexpr std::array edits{&Editor::add_spare_clock, &Editor::add_reset,      &Editor::change_range,
                               &Editor::add_counter,     &Editor::recode_integer, &Editor::urgency_as_clock,
                               &Editor::split_location};
    (this->*edits.at(kind))();
  }
  static constexpr std::size_t kinds = 7;

  /// Through a committed location, with the event `h` for the second half. That gets the last assignments.
  void split_edge(const std::string& middle) {
    Declared& first = any("edge");
    const std::string process = first.fields[1];
    Declared second{{"edge", process, middle, std::exchange(first.fields[3], middle), "h"}};
    const auto end = std::ranges::find_if(lines_, [&](const Declared& each) {
      return each.is("location") && each.fields[1] == process && each.fields[2] == second.fields[3];
    });
    Declared place{{"location", process, middle}, {"committed:"}};
    if (!slips()) std::ranges::copy_if(end->attributes, std::back_inserter(place.attributes), is_invariant);
    while (!first.attributes.empty() && first.attributes.back().starts_with("do:") && below(3) > 0) {
      second.attributes.insert(second.attributes.begin(), first.attributes.back());
      first.attributes.pop_back();
    }
    if (slips() && !first.attributes.empty() && first.attributes[0].starts_with("tacert_provided:"))
      second.attributes.insert(second.attributes.begin(), first.attributes[0]);
    lines_.insert(end + 1, place);
    lines_.push_back(second);
  }

  /// The process `Log` joins the syncs on `s` and `t`, and counts the first.
  void add_monitor() {
    declare("int:1:0:1:0:seen");
    for (Declared& each : lines_) {
      const std::string event = each.is("sync") ? each.fields[1].substr(2, 1) : "u";
      if (event != "u") each.fields.push_back("Log@" + event + (below(8) == 0 ? "" : "?"));
    }
    const std::array<std::string, 3> meddling{"do:j=1", "do:x=0", "do:seen=seen+1"};
    const std::array<std::string, 2> stopping{"invariant:x<=3", "urgent:"};
    const std::vector<Declared> monitor{
        {{"process", "Log"}},
        {{"location", "Log", "l0"}, {"initial:"}},
        {{"location", "Log", "l1"}, {slips() ? stopping.at(below(2)) : "labels:logged"}},
        {{"edge", "Log", "l0", "l1", "s"}, {slips() ? meddling.at(below(3)) : "do:seen=1-seen"}},
        {{"edge", "Log", "l1", "l0", "t"}, {"tacert_provided:i<2"}}};
    const auto has_sync = [&](const std::string& event) {
      return std::ranges::any_of(lines_, [&](const Declared& each) {
        return each.is("sync") && each.fields.back().starts_with("Log@" + event);
      });
    };
    auto place = std::ranges::find_if(lines_, [](const Declared& each) { return each.is("sync"); }) - lines_.begin();
    for (const Declared& each : monitor) {
      if (!each.is("edge") || has_sync(each.fields[4])) lines_.insert(lines_.begin() + place++, each);
    }
  }

  void declare(const std::string& line) { lines_.insert(lines_.begin() + 1, {parts_of(line, ":")}); }

 private:
  std::size_t below(std::size_t count) { return engine_() % count; }
  bool slips() { return below(4) == 0; }
  static bool is_invariant(const std::string& attribute) { return attribute.starts_with("invariant:"); }

  Declared& any(const char* kind) {
    while (true) {
      if (Declared& each = lines_[below(lines_.size())]; each.is(kind)) return each;
    }
  }

  Declared& declaration_of_i() {
    return *std::ranges::find_if(lines_, [](const Declared& each) { return each.is("int") && each.fields[5] == "i"; });
  }

  void add_spare_clock() {
    declare("clock:1:spare");
    any("edge").attributes.emplace_back("do:spare=0");
  }

  void add_reset() {
    Declared& edge = any("edge");
    const std::array<std::string, 5> names{"x" + edge.fields[1], "x" + edge.fields[1], "x", "i", "j"};
    edge.attributes.push_back("do:" + names.at(below(names.size())) + "=0");
  }

  void change_range() {
    Declared& own = declaration_of_i();
    own.fields[3] =
        std::to_string(std::max(std::stoi(own.fields[4]), std::stoi(own.fields[3]) + (below(2) == 0 ? 1 : -1)));
  }

  void add_counter() {
    declare("int:1:0:2:0:turns");
    any("edge").attributes.emplace_back(slips() ? "do:turns=turns+1" : "do:turns=(turns+1)%3");
  }

  /// The integer `i` becomes one less, or counts down from 2.
  void recode_integer() {
    const bool is_mirrored = below(2) == 0;
    Declared& own = declaration_of_i();
    for (std::size_t index = 2; index < 5; ++index) {
      const int value = std::stoi(own.fields[index]);
      own.fields[index] = std::to_string(is_mirrored ? 2 - value : value - 1);
    }
    if (is_mirrored) std::swap(own.fields[2], own.fields[3]);
    const Declared* forgotten = slips() ? &any("edge") : nullptr;
    for (Declared& line : lines_) {
      for (std::string& each : line.attributes) {
        if (&line != forgotten) each = recoded(each, is_mirrored);
      }
    }
  }

  /// No other name in a value has the letter i.
  static std::string recoded(const std::string& attribute, bool is_mirrored) {
    const bool assigns = attribute.starts_with("do:i=");
    const std::size_t start = attribute.find(':') + (assigns ? 3 : 1);
    std::string value;
    for (const char each : attribute.substr(start))
      value += each != 'i' ? std::string(1, each) : is_mirrored ? "(2-i)" : "(i+1)";
    if (assigns) value = is_mirrored ? "2-(" + value + ")" : value + "-1";
    return attribute.substr(0, start) + value;
  }

  void urgency_as_clock() {
    declare("clock:1:z");
    const Declared* forgotten = slips() ? &any("edge") : nullptr;
    const auto place = std::ranges::find_if(
        lines_, [](const Declared& each) { return std::ranges::count(each.attributes, "urgent:") > 0; });
    if (place == lines_.end()) return;
    std::ranges::replace(place->attributes, std::string("urgent:"), std::string("invariant:z<=0"));
    for (Declared& each : lines_) {
      if (each.is("edge") && each.fields[1] == place->fields[1] && each.fields[3] == place->fields[2] &&
          &each != forgotten)
        each.attributes.emplace_back("do:z=0");
    }
  }

  /// One edge gets a copy of its target for itself.
  void split_location() {
    Declared& edge = any("edge");
    const std::string process = edge.fields[1];
    const std::string original = std::exchange(edge.fields[3], "copy");
    const auto is_there = [&](const Declared& each) {
      return each.fields.size() > 2 && each.fields[1] == process && each.fields[2] == original;
    };
    std::vector<Declared> copies;
    std::ranges::copy_if(lines_, std::back_inserter(copies), is_there);
    if (slips() && copies.size() > 1) copies.pop_back();
    for (Declared& each : copies) each.fields[2] = "copy";
    std::erase(copies[0].attributes, "initial:");
    lines_.insert(lines_.end(), copies.begin() + 1, copies.end());
    lines_.insert(std::ranges::find_if(lines_, is_there) + 1, copies[0]);
  }

  std::mt19937_64 engine_;
  std::vector<Declared> lines_;
};

}  // namespace

std::pair<std::string, std::string> random_edit(std::uint64_t seed) {
  std::mt19937_64 engine(seed);
  const auto [original, twin] = random_twins(seed);
  Editor source(original, seed);
  Editor target(engine() % 5 == 0 ? twin : original, seed);
  const std::size_t first = engine() % (Editor::kinds + 1);
  if (first == Editor::kinds) {
    source.add_queue();
    target.add_queue();
    target.drop_from_pop();
  } else {
    target.edit(first);
  }
  if (const std::size_t second = engine() % (2 * Editor::kinds); second < Editor::kinds && second != first)
    target.edit(second);
  return engine() % 2 == 0 ? std::pair(source.text(), target.text()) : std::pair(target.text(), source.text());
}

std::pair<std::string, std::string> random_hidden_edit(std::uint64_t seed) {
  std::mt19937_64 engine(seed);
  const auto [original, twin] = random_twins(seed);
  Editor source(original, seed);
  Editor target(engine() % 5 == 0 ? twin : original, seed);
  for (Editor* each : {&source, &target}) each->declare("event:h");
  const std::size_t kind = engine() % 6;
  if (kind < 5) target.split_edge("half");
  if (kind == 3) target.split_edge("half_way");
  if (engine() % 4 == 0) target.edit(engine() % 2);
  if (kind > 3) target.add_monitor();
  return engine() % 2 == 0 ? std::pair(source.text(), target.text()) : std::pair(target.text(), source.text());
}

}  // namespace tacert::test
