#include "formats/map_file.hpp"

#include <fmt/core.h>

#include <ostream>

#include "formats/printer.hpp"
#include "formats/tchecker/lines.hpp"
#include "formats/tchecker/program.hpp"

namespace tacert {
namespace {

class LocationNames {
 public:
  LocationNames(const SourceText& text, const Automaton& automaton, std::string_view side)
      : text_(text), automaton_(automaton), side_(side), ids_(locations_by_name(automaton)) {}

  LocationId operator()(std::string_view name) const {
    require_identifier(text_, name, "a location's name");
    if (const auto found = ids_.find(std::string(name)); found != ids_.end()) return found->second;
    std::vector<std::string_view> known;
    for (const Location& location : automaton_.locations) known.push_back(location.name);
    text_.fail(name, fmt::format("the {} ({}) has no location '{}'; correct or remove this line, or add the location{}",
                                 side_, automaton_.file, name, suggestion(name, known)));
  }

 private:
  const SourceText& text_;
  const Automaton& automaton_;
  std::string_view side_;
  std::unordered_map<std::string, LocationId> ids_;
};

/// Takes the first word off `text`.
std::string_view next_word(std::string_view& text) {
  text = trimmed(text);
  const std::string_view word = text.substr(0, text.find_first_of(" \t("));
  text = trimmed(text.substr(word.size()));
  return word;
}

}  // namespace

StateMap read_map(const SourceText& text, const Automaton& source, const Automaton& target) {
  const LocationNames in_source(text, source, "source");
  const LocationNames in_target(text, target, "target");
  StateMap map(source.locations.size());
  for (std::string_view rest = text.text(); !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trimmed(whole.substr(0, whole.find('#')));
    if (line.empty()) continue;
    const std::size_t arrow = line.find("->");
    if (arrow == std::string_view::npos)
      text.fail(line, "expected 'SOURCE -> TARGET' or 'SOURCE -> TARGET when CONDITION'");
    const LocationId from = in_source(trimmed(line.substr(0, arrow)));
    std::string_view tail = line.substr(arrow + 2);
    const std::string_view image = next_word(tail);
    MapCase each{truth(true), image == "?" ? std::nullopt : std::optional(in_target(image))};
    if (!tail.empty()) {
      const std::string_view word = next_word(tail);
      if (word != "when" || tail.empty()) text.fail(word, "expected 'when CONDITION' or the end of the line");
      each.when = parse_formula(text, tail, source.variables);
    }
    map[from].push_back(each);
  }
  const StateMap implied = namesake_map(source, target);
  for (const LocationId id : map.ids()) {
    if (map[id].empty()) map[id] = implied[id];
  }
  return map;
}

void write_map(std::ostream& out, const StateMap& map, const Automaton& source, const Automaton& target) {
  out << "# SOURCE -> TARGET [when CONDITION]; the first line that matches wins\n";
  for (const LocationId id : map.ids()) {
    if (map[id].empty()) out << source.locations[id].name << " -> ?\n";
    for (const MapCase& each : map[id]) {
      out << source.locations[id].name << " -> " << (each.image ? target.locations[*each.image].name : "?");
      if (!each.when.is_true()) out << " when " << to_text(each.when, Syntax::tchecker, Large::named);
      out << '\n';
    }
  }
}

}  // namespace tacert
