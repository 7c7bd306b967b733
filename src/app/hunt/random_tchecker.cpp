#include <fmt/core.h>

#include <array>

#include "hunt/random_networks.hpp"

namespace tacert {
namespace {

class TcheckerWriter {
 public:
  explicit TcheckerWriter(Sketch& sketch)
      : sketch_(sketch), labels_(sketch, ModelFormat::tchecker), processes_(random_processes(sketch, 2, 4)) {}

  Sample sample() {
    // The syncs come first, since they decide which labels an edge may have.
    constexpr std::array percents{90U, 50U, 20U};
    std::string syncs;
    for (std::size_t slot = 0; slot < percents.size(); ++slot) {
      if (const std::string key = fmt::format("sync{}", slot); sketch_.flag(key, percents.at(slot))) syncs += sync(key);
    }
    Sample sample{"system:random\n", processes_.size()};
    std::string body;
    for (const RandomProcess& each : processes_) {
      body += process(each);
      sample.edges += each.edges.size();
    }
    for (const std::string& name : events_) sample.text += "event:" + name + "\n";
    for (const auto& [key, variable] : labels_.variables()) sample.text += declaration(variable);
    sample.text += body + syncs;
    return sample;
  }

 private:
  using Declared = RandomLabels::Declared;

  static std::string declaration(const Declared& variable) {
    const std::size_t size = variable.dimensions + 1;
    if (variable.type == Declared::Type::clock) return fmt::format("clock:{}:{}\n", size, variable.name);
    return fmt::format("int:{}:{}:{}:{}:{}\n", size, variable.min, variable.max,
                       variable.start == Declared::Start::least ? variable.min : variable.max, variable.name);
  }

  std::string event(const std::string& key) {
    return *events_.emplace(1, static_cast<char>('a' + sketch_.pick(key + ".event", 3, 45))).first;
  }

  /// As `P@a`. Now and then the process has no such edge, and blocks the sync.
  std::string participant(const std::string& key, const RandomProcess& process) {
    if (process.edges.empty() || sketch_.flag(key + ".any", 5)) return process.name + "@" + event(key);
    return process.name + "@" + event(process.edges[sketch_.pick(key + ".edge", process.edges.size(), 40)].key);
  }

  std::string sync(const std::string& key) {
    std::vector<const RandomProcess*> members;
    for (const RandomProcess& each : processes_) {
      if (sketch_.flag(key + "." + each.key, 80)) members.push_back(&each);
    }
    if (members.empty() || !sketch_.use(Feature::syncs)) return "";
    if (members.size() > 2 && !sketch_.use(Feature::wide_syncs)) members.resize(2);
    std::vector<std::string> parts;
    parts.reserve(members.size());
    for (const RandomProcess* each : members) parts.push_back(participant(key + "." + each->key, *each));
    if (!syncs_.insert(parts).second) return "";  // TChecker refuses a sync that it has already
    for (std::size_t index = 0; index < parts.size(); ++index) {
      synchronised_.insert(parts[index]);
      if (!sketch_.has(key + "." + members[index]->key + ".weak", 20, Feature::weak_syncs)) continue;
      weak_.insert(parts[index]);
      parts[index] += '?';
    }
    shuffle(sketch_, key + ".order", Feature::sync_order, parts);
    return "sync:" + joined(parts, ":") + "\n";
  }

  static std::string attribute(const char* name, const std::string& value) {
    return value.empty() ? "" : fmt::format("{}: {}", name, value);
  }

  std::string process(const RandomProcess& own) {
    constexpr std::array hastes{"", "urgent:", "committed:"};
    const RandomLabels::Scope scope{own.key};
    std::string text = "process:" + own.name + "\n";
    for (const auto& [number, place] : own.locations) {
      text += fmt::format("location:{}:l{}{{{}}}\n", own.name, number,
                          joined({number == 0 ? "initial:" : "", hastes.at(static_cast<std::size_t>(place.haste)),
                                  attribute("invariant", labels_.invariant(place.key + ".invariant", scope))},
                                 " : "));
    }
    for (const auto& [key, source, target] : own.edges) {
      const std::string action = event(key);
      const std::string member = own.name + "@" + action;
      // TChecker refuses a guard on an edge of a weak sync.
      std::string guard;
      if (!weak_.contains(member))
        guard =
            joined({labels_.integer_test(key + ".test", scope), labels_.clock_test(key + ".timing", scope)}, " && ");
      const std::string update = joined(labels_.updates(key, scope, synchronised_.contains(member)), "; ");
      text += fmt::format("edge:{}:l{}:l{}:{}{{{}}}\n", own.name, source, target, action,
                          joined({attribute("provided", guard), attribute("do", update)}, " : "));
    }
    return text;
  }

  Sketch& sketch_;
  RandomLabels labels_;
  std::vector<RandomProcess> processes_;
  std::set<std::string> events_;
  std::set<std::vector<std::string>> syncs_;
  /// As `P@a`.
  std::set<std::string> synchronised_;
  std::set<std::string> weak_;
};

}  // namespace

Sample random_tchecker(Sketch& sketch) { return TcheckerWriter(sketch).sample(); }

}  // namespace tacert
