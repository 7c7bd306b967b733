#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "hunt/random_networks.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

using Declared = RandomLabels::Declared;

std::string element(const char* tag, const std::string& text) {
  return text.empty() ? "" : fmt::format("<{0}>{1}</{0}>", tag, escaped_markup(text));
}

std::string label(const char* kind, const std::string& text) {
  return text.empty() ? "" : fmt::format("<label kind=\"{}\">{}</label>", kind, escaped_markup(text));
}

std::string type_of(const Declared& variable) {
  constexpr std::array others{"", "bool", "int", "clock"};
  return variable.type == Declared::Type::bounded ? fmt::format("int[{},{}]", variable.min, variable.max)
                                                  : others.at(static_cast<std::size_t>(variable.type));
}

std::string declaration(const Declared& variable) {
  using Start = Declared::Start;
  std::string text = type_of(variable) + " " + variable.name;
  for (std::size_t dimension = 0; dimension < variable.dimensions; ++dimension) text += "[2]";
  if (variable.type == Declared::Type::clock || variable.start == Start::by_default) return text + ";";
  const auto cell = [&](Integer position) {
    if (variable.start == Start::cell_by_cell) return std::min(variable.min + position, variable.max);
    return variable.start == Start::least ? variable.min : variable.max;
  };
  const auto row = [&](Integer first) { return fmt::format("{{{}, {}}}", cell(first), cell(first + 1)); };
  const std::array values{std::to_string(cell(0)), row(0), fmt::format("{{{}, {}}}", row(0), row(2))};
  return text + " = " + values.at(variable.dimensions) + ";";
}

struct Channel {
  std::string name;
  bool is_broadcast = false;
  bool is_urgent = false;
  bool is_array = false;

  std::string type() const { return joined({is_urgent ? "urgent" : "", is_broadcast ? "broadcast" : "", "chan"}, " "); }
};

/// A template, and what the writing of its edges needs to know.
struct Template {
  RandomLabels::Scope scope;
  std::string name;
  std::string parameter{};
  /// It knows the first channel, or that array's first, as `k`.
  bool has_channel = false;
  /// By channel: whether its first edge on it receives.
  std::map<std::string, bool> receives{};
  /// Their elements.
  std::string branch_points{};
};

class UppaalWriter {
 public:
  explicit UppaalWriter(Sketch& sketch) : sketch_(sketch), labels_(sketch, ModelFormat::uppaal) {}

  Sample sample() {
    std::string templates;
    for (const RandomProcess& each : random_processes(sketch_, 1, 3)) templates += template_of(each);
    shuffle(sketch_, "order", Feature::system_order, system_);
    std::vector<std::string> globals(labels_.constants().begin(), labels_.constants().end());
    globals.push_back(declarations(""));
    for (const auto& [name, each] : channels_)
      globals.push_back(fmt::format("{} {}{};", each.type(), name, each.is_array ? "[2]" : ""));
    globals.push_back(channel_priorities());
    return {
        fmt::format("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<nta>\n<declaration>{}</declaration>\n{}{}\n</nta>\n",
                    escaped_markup(joined(globals, " ")), templates,
                    element("system", instances_ + "system " + ranked("system", system_) + ";")),
        processes_, edges_};
  }

 private:
  enum class Parameter : std::uint8_t { none, constant, value, reference, channel, free, two_instances };

  std::string declarations(const std::string& owner) const {
    std::vector<std::string> lines;
    for (const auto& [key, variable] : labels_.variables()) {
      if (variable.owner == owner) lines.push_back(declaration(variable));
    }
    return joined(lines, " ");
  }

  /// `a, b < c`
  std::string ranked(const std::string& key, const std::vector<std::string>& names) {
    std::string text = names.at(0);
    for (std::size_t index = 1; index < names.size(); ++index)
      text +=
          (sketch_.has(fmt::format("{}.rank{}", key, index), 50, Feature::priorities) ? " < " : ", ") + names[index];
    return text;
  }

  std::string channel_priorities() {
    if (channels_.empty() || !sketch_.has("levels", 70, Feature::priorities)) return "";
    std::vector<std::string> names{"default"};
    for (const auto& [name, each] : channels_)
      names.emplace_back(name).append(each.is_array && sketch_.flag("levels." + name, 50) ? "[1]" : "");
    std::ranges::sort(names);
    shuffle(sketch_, "levels.order", Feature::priorities, names);
    return "chan priority " + ranked("levels", names) + ";";
  }

  const Channel& channel(const std::string& name) {
    const std::string key = "data." + name;
    return channels_[name] = {name, sketch_.has(key + ".broadcast", 30, Feature::broadcast),
                              sketch_.has(key + ".urgent", 15, Feature::urgent_channels),
                              sketch_.has(key + ".shape", 20, Feature::arrays)};
  }

  void instance(const std::string& name, const Template& own, const std::string& argument) {
    instances_ += fmt::format("{} = {}({}); ", name, own.name, argument);
    system_.push_back(name);
    ++processes_;
  }

  /// Also adds its processes to the system.
  Template instantiated(const RandomProcess& process) {
    auto kind = static_cast<Parameter>(sketch_.pick(process.key + ".parameter", 7, 35));
    if (kind != Parameter::none && !sketch_.use(Feature::parameters)) kind = Parameter::none;
    if (kind == Parameter::channel && !sketch_.use(Feature::syncs)) kind = Parameter::constant;
    if (kind == Parameter::value && !sketch_.use(Feature::value_parameters)) kind = Parameter::constant;
    const bool is_listed = kind == Parameter::none || kind == Parameter::free;
    Template own{{process.key}, is_listed ? process.name : "T" + process.name};
    if (kind == Parameter::reference) {
      own.scope.reference = "r";
      own.parameter = type_of(labels_.first()) + " &r";
      instance(process.name, own, labels_.first_cell());
    } else if (kind == Parameter::channel) {
      own.has_channel = true;
      own.parameter = channel("c").type() + " &k";
      instance(process.name, own, channel("c").is_array ? "c[0]" : "c");
    } else if (kind != Parameter::none) {
      own.scope.binders = {"id"};
      own.parameter = kind == Parameter::value ? "int[0,1] id" : "const int[0,1] id";
    }
    if (kind == Parameter::constant || kind == Parameter::value) instance(process.name, own, "1");
    if (kind == Parameter::two_instances) {
      instance(process.name + "0", own, "0");
      instance(process.name + "1", own, "1");
    }
    if (is_listed) {
      system_.push_back(process.name);
      processes_ += kind == Parameter::free ? 2 : 1;
    }
    return own;
  }

  std::string transition(Template& own, const RandomProcess::Arrow& edge, std::size_t first_location) {
    const std::string& key = edge.key;
    RandomLabels::Scope scope = own.scope;
    const bool selects = sketch_.has(key + ".select", 15, Feature::select);
    if (selects) scope.binders.emplace_back("s");
    std::string sync;
    bool may_test = true;
    bool may_time = true;
    if (sketch_.has(key + ".sync", 65, Feature::syncs)) {
      const Channel& on = channel(sketch_.flag(key + ".sync.second", 20) ? "d" : "c");
      bool receives = sketch_.flag(key + ".sync.receives", 50);
      const bool at_first = own.receives.try_emplace(on.name, receives).first->second;
      if (receives != at_first && !sketch_.use(Feature::send_and_receive)) receives = at_first;
      sync = own.has_channel && on.name == "c"
                 ? "k"
                 : on.name + (on.is_array ? labels_.index(key + ".sync.index", scope) : "");
      sync += receives ? '?' : '!';
      // UPPAAL allows no clock guard with an urgent channel, and only later versions on a broadcast's receiver.
      const bool listens = receives && on.is_broadcast;
      may_time = !on.is_urgent && !listens;
      may_test = !listens || (labels_.has_integer_test(key + ".test") && sketch_.use(Feature::broadcast_guards));
    }
    const std::string guard = joined({may_test ? labels_.integer_test(key + ".test", scope) : "",
                                      may_time ? labels_.clock_test(key + ".timing", scope) : ""},
                                     " && ");
    const std::string labels = label("select", selects ? "s : int[0,1]" : "") + label("guard", guard) +
                               label("synchronisation", sync) +
                               label("assignment", joined(labels_.updates(key, scope, !sync.empty()), ", "));
    const auto id = [&](std::size_t location) { return fmt::format("id{}", first_location + location); };
    if (!sketch_.has(key + ".branches", 35, Feature::branch_points))
      return arrow(id(edge.source), id(edge.target), labels);
    const std::string point = fmt::format("b{}", edges_);
    own.branch_points += fmt::format("  <branchpoint id=\"{}\"/>\n", point);
    std::string text = arrow(id(edge.source), point, labels);
    for (const auto& [name, end] : {std::pair(".on", edge.target), std::pair(".back", edge.source)}) {
      // An update might not commute with that of a partner.
      const std::string branch = key + ".branches" + name;
      const std::string update = sync.empty() ? joined(labels_.updates(branch, own.scope, false), ", ") : "";
      const std::string weight = std::to_string(sketch_.pick(branch + ".weight", 4, 75));
      text += arrow(point, id(end), label("assignment", update) + label("probability", weight));
    }
    return text;
  }

  std::string arrow(const std::string& source, const std::string& target, const std::string& labels) {
    ++edges_;
    return fmt::format("  <transition><source ref=\"{}\"/><target ref=\"{}\"/>{}</transition>\n", source, target,
                       labels);
  }

  std::string template_of(const RandomProcess& process) {
    constexpr std::array hastes{"", "<urgent/>", "<committed/>"};
    Template own = instantiated(process);
    const std::size_t first = std::exchange(locations_, locations_ + process.locations.size());
    std::string body;
    for (const auto& [number, place] : process.locations) {
      const std::string invariant =
          joined({labels_.invariant(place.key + ".invariant", own.scope), labels_.rate(place.key + ".rate", own.scope)},
                 " && ");
      body += fmt::format("  <location id=\"id{}\"><name>l{}</name>{}{}</location>\n", first + number, number,
                          label("invariant", invariant), hastes.at(static_cast<std::size_t>(place.haste)));
    }
    std::string transitions;
    for (const RandomProcess::Arrow& edge : process.edges) transitions += transition(own, edge, first);
    body += fmt::format("{}  <init ref=\"id{}\"/>\n{}", own.branch_points, first, transitions);
    return fmt::format("<template>{}{}{}\n{}</template>\n", element("name", own.name),
                       element("parameter", own.parameter), element("declaration", declarations(process.key)), body);
  }

  Sketch& sketch_;
  RandomLabels labels_;
  std::map<std::string, Channel> channels_;
  std::string instances_;
  /// In alphabetical order, until they are shuffled.
  std::vector<std::string> system_;
  std::size_t processes_ = 0;
  std::size_t locations_ = 0;
  std::size_t edges_ = 0;
};

}  // namespace

Sample random_uppaal(Sketch& sketch) { return UppaalWriter(sketch).sample(); }

}  // namespace tacert
