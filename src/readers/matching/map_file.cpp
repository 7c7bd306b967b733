#include "matching/map_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <set>

#include "parsing/lines.hpp"
#include "parsing/program.hpp"
#include "stored/stored_claim.hpp"
#include "terms/escape.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

using certificate::prefix_of;

std::pair<std::string_view, std::string_view> process_and_location(std::string_view name) {
  const std::size_t mark = std::min({name.find(name.find(':') == std::string_view::npos ? '.' : ':'), name.size()});
  return {name.substr(0, mark), name.substr(std::min(mark + 1, name.size()))};
}

class LocationNames {
 public:
  LocationNames(const SourceText& text, const Network& network, Side side)
      : text_(text), network_(network), side_(side) {
    for (const ProcessId id : network.processes.ids()) {
      ids_.push_back(locations_by_name(network.processes[id]));
      if (!network.is_lone()) processes_.emplace(network.process_names[id], id);
    }
  }

  std::pair<ProcessId, LocationId> with_process(std::string_view name) const {
    const auto [process, location] = process_and_location(name);
    if (network_.is_lone()) {
      if (network_.process_names.size() > 1 && !ids_[lone].contains(std::string(name))) refuse_for_product(name);
      return {lone, of(lone, name)};
    }
    const auto found = processes_.find(process);
    if (found == processes_.end()) {
      if (location.empty()) text_.fail(name, "the claim is per process, so expected PROCESS.LOCATION");
      refuse_process(process);
    }
    return {found->second, of(found->second, location)};
  }

  /// The name of the process may stand before it.
  LocationId of(ProcessId process, std::string_view name) const {
    const std::string prefix = prefix_of(network_, process);
    if (!ids_[process].contains(std::string(name)) && name.starts_with(prefix)) name.remove_prefix(prefix.size());
    require_identifier(text_, name, "a location's name");
    if (const auto found = ids_[process].find(std::string(name)); found != ids_[process].end()) return found->second;
    std::vector<std::string_view> known;
    for (const Location& location : network_.processes[process].locations) known.push_back(location.name);
    const auto& processes = network_.process_names;
    if (std::ranges::count(processes, name) > 0 || network_.variables.find(std::string(name)) != nullptr)
      text_.fail(name, fmt::format("'{}' is no location; start the line with 'process' or 'variable'", name));
    std::string owner = network_.is_lone() ? "" : ", process " + processes[process];
    if (network_.is_lone() && processes.size() > 1)
      owner = side_ == Side::source ? ", as a product; PROCESS.LOCATION names a part" : ", as a product";
    refuse_unknown_name(text_, name, NameKind::location, side_, network_.file + owner, known);
  }

 private:
  [[noreturn]] void refuse_process(std::string_view name) const {
    refuse_unknown_name(text_, name, NameKind::process, side_, network_.file,
                        {network_.process_names.begin(), network_.process_names.end()});
  }

  /// Fails if `name`, which the product lacks, was meant for one process.
  void refuse_for_product(std::string_view name) const {
    const auto [process, location] = process_and_location(name);
    if (location.empty()) return;
    const auto& processes = network_.process_names;
    if (std::ranges::count(processes, process) == 0) refuse_process(process);
    text_.fail(name, fmt::format("'{}' is a location of one process, but the map must be about the product: that is "
                                 "so if its first line of states is, or if names are joined",
                                 name));
  }

  const SourceText& text_;
  const Network& network_;
  Side side_;
  Table<ProcessId, std::unordered_map<std::string, LocationId>> ids_;
  std::unordered_map<std::string_view, ProcessId> processes_;
};

/// Takes the first word off `text`.
std::string_view next_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t("));
  text = trimmed(text.substr(word.size()));
  return word;
}

NameLine name_line(const SourceText& text, NameKind kind, std::string_view source, std::string_view target) {
  const NameLine line{kind, {source, target}};
  const auto stars = [](std::string_view name) { return std::ranges::count(name, '*'); };
  for (const Side side : both_sides) {
    const std::string_view name = line.names[side];
    if (name.empty()) text.fail(name, fmt::format("the name in the {} is missing", name_of(side)));
    const auto* const odd = std::ranges::find_if(name, [](char c) {
      return !is_letter(c) && !is_digit(c) && std::string_view(".*[]@").find(c) == std::string_view::npos;
    });
    if (const std::string_view rest(odd, name.end()); !rest.empty()) {
      const char* hint = std::string_view("(!?").find(rest[0]) != std::string_view::npos
                             ? "; P(1), c! and c? are written P_1, c and c_recv"
                         : trimmed(rest).starts_with("when") ? "; only a line of states can have a condition"
                                                             : "";
      text.fail(rest,
                fmt::format("expected one name in the {}, found {}{}", name_of(side), quoted_character(rest), hint));
    }
    if (stars(name) > 1 || stars(name) != stars(source)) text.fail(name, "a pattern has one '*' on each side");
  }
  return line;
}

}  // namespace

MapFile::MapFile(const SourceText& text) : text_(text) {
  for (std::string_view rest = text.text(); !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trimmed(whole.substr(0, whole.find('#')));
    if (line.empty()) continue;
    const std::size_t arrow = line.find("->");
    if (std::string_view formula = line; next_word(formula) == "lemma" && !formula.starts_with("->")) {
      if (arrow != std::string_view::npos)
        text.fail(line.substr(arrow), "in a lemma, an implication is written 'imply'");
      hints_.push_back(formula);
      continue;
    }
    if (arrow == std::string_view::npos)
      text.fail(line, "expected 'SOURCE -> TARGET', 'SOURCE -> TARGET when CONDITION' or 'KIND SOURCE -> TARGET'");
    std::string_view head = line.substr(0, arrow);
    const std::string_view first = next_word(head);
    if (head.empty()) {  // also for a location that is called `action`
      state_lines_.push_back(line);
    } else if (const auto kind = word_named<NameKind>(first)) {
      name_lines_.push_back(name_line(text, *kind, head, trimmed(line.substr(arrow + 2))));
    } else {
      text.fail(first,
                fmt::format("expected 'process', 'variable', 'action' or 'location' before a name, or one location "
                            "before '->', found '{}'{}",
                            printable(first), head.starts_with('(') ? "; P(1) is written P_1" : ""));
    }
  }
}

void MapFile::require_only_patterns() const {
  constexpr const char* cause = "a map for random models can only have patterns, such as 'location *_u -> *_late'";
  if (!state_lines_.empty()) text_.fail(state_lines_[0], cause);
  if (!hints_.empty()) text_.fail(hints_[0], cause);
  if (name_lines_.empty()) text_.fail(text_.text(), cause);
  for (const NameLine& each : name_lines_) {
    if (!each.is_pattern()) text_.fail(each.names.source, cause);
  }
}

bool MapFile::is_for_product_of(const Network& source) const {
  if (state_lines_.empty()) return false;
  const auto [process, location] = process_and_location(trimmed(state_lines_[0].substr(0, state_lines_[0].find("->"))));
  return location.empty() || std::ranges::count(source.process_names, process) == 0;
}

NetworkMap MapFile::states(NetworkMap implied, const Network& source, const Network& target,
                           const Variables& variables) const {
  const LocationNames in_source(text_, source, Side::source);
  const LocationNames in_target(text_, target, Side::target);
  std::set<std::pair<ProcessId, LocationId>> given;
  for (const std::string_view line : state_lines_) {
    const std::size_t arrow = line.find("->");
    const auto [process, from] = in_source.with_process(trimmed(line.substr(0, arrow)));
    std::string_view tail = line.substr(arrow + 2);
    const std::string_view image = next_word(tail);
    MapCase each{truth(true), image == "?" ? std::nullopt : std::optional(in_target.of(process, image))};
    if (!tail.empty()) {
      const std::string_view word = next_word(tail);
      if (word != "when" || tail.empty()) text_.fail(word, "expected 'when CONDITION' or the end of the line");
      each.when = parse_formula(text_, tail, variables);
    }
    if (given.emplace(process, from).second) implied[process][from].clear();
    implied[process][from].push_back(each);
  }
  return implied;
}

std::string MapFile::keeping(const NameMatch& match, const MapFile* given, const std::optional<std::string>& lemmas) {
  std::string text = "# KIND SOURCE -> TARGET\n";
  for (const NamePair& each : match.pairs) text += each.line() + "\n";
  for (const std::string& list : match.unmatched_lists()) text += "# unmatched " + list + "\n";
  text += lemmas.value_or("");
  for (const std::string_view each : given == nullptr || lemmas ? std::vector<std::string_view>() : given->hints_)
    text.append("lemma ").append(each).append("\n");
  // Without any name line, the file would send each location to its namesake, and none to a copy.
  if (given == nullptr || !given->gives_states()) return text + "location * -> *  # the others keep their names\n";
  for (const std::string_view line : given->state_lines_) text.append(line).append("\n");
  return text;
}

NetworkMap read_map(const SourceText& text, const Network& source, const Network& target) {
  const MapFile file(text);
  if (!file.name_lines().empty())
    text.fail(file.name_lines()[0].names.source, "names can be paired only with a target of your own");
  if (!file.hints().empty()) text.fail(file.hints()[0], "only equiv takes lemmas");
  return file.states(namesake_map(source, target), source, target, source.variables);
}

void write_map(std::ostream& out, const NetworkMap& map, const Network& source, const Network& target) {
  out << "# SOURCE -> TARGET [when CONDITION]; the first line that matches wins\n";
  for (const ProcessId process : map.ids()) {
    for (const LocationId id : map[process].ids()) {
      const std::string from = prefix_of(source, process) + source.location(process, id).name + " -> ";
      if (map[process][id].empty()) out << from << "?\n";
      for (const MapCase& each : map[process][id]) {
        out << from << (each.image ? target.location(process, *each.image).name : "?");
        if (!each.when.is_true()) out << " when " << to_text(each.when, Syntax::tchecker, Large::named);
        out << '\n';
      }
    }
  }
}

void refuse_unknown_name(const SourceText& text, std::string_view name, NameKind kind, Side side,
                         const std::string& model, const std::vector<std::string_view>& known) {
  text.fail(name, fmt::format("the {0} ({1}) has no {2} '{3}'; correct or remove this line, or add the {2}{4}",
                              name_of(side), model, name_of(kind), name, suggestion(name, known)));
}

}  // namespace tacert
