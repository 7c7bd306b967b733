#include "writers/uppaal/query_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "terms/escape.hpp"
#include "uppaal/extras.hpp"

namespace tacert::uppaal {
namespace {

/// Its start, on one line.
std::string excerpt(std::string_view formula) {
  constexpr std::size_t longest = 60;
  std::string text;
  for (formula = trimmed(formula); !formula.empty() && text.size() < longest;) {
    const std::size_t length = first_character(formula).second;
    text += formula[0] == '\n' ? " " : formula.substr(0, length);
    formula.remove_prefix(length);
  }
  return formula.empty() ? text : text + "...";
}

class QueryWriter {
 public:
  QueryWriter(const NetworkView& network, const WrittenNames& names, const ProgramWriter& program, const Warn& warn)
      : network_(network), names_(names), program_(program), warn_(warn) {
    for (const ProcessId id : network.ids()) processes_.emplace(network.name_of(id), id);
  }

  /// Nothing if it is dropped.
  std::optional<std::string> formula(const Query& query) const {
    if (!query.lost.empty()) return dropped(query, query.lost);
    std::string text;
    std::size_t done = 0;
    std::set<std::string> remarks;
    for (const Mention& mention : query.mentions) {
      const std::optional<std::string> now = written(mention, remarks);
      const bool is_captured = now && std::ranges::count(query.bound, now->substr(0, now->find('.'))) > 0;
      if (!now || is_captured) return dropped(query, query.formula.substr(mention.start, mention.length));
      text += query.formula.substr(done, mention.start - done) + *now;
      done = mention.start + mention.length;
    }
    for (const std::string& remark : remarks) say(query, remark);
    return text + query.formula.substr(done);
  }

 private:
  void say(const Query& query, const std::string& text) const {
    warn_(located(network_.header.file, query.position,
                  fmt::format("warning: the query '{}' {}", excerpt(query.formula), text)));
  }

  std::nullopt_t dropped(const Query& query, const std::string& name) const {
    say(query, fmt::format("is dropped, since '{}' would not mean the same in the written file", excerpt(name)));
    return std::nullopt;
  }

  std::optional<std::string> written(const Mention& mention, std::set<std::string>& remarks) const {
    if (mention.kind == Mention::Kind::literal) return mention.name;
    if (mention.kind == Mention::Kind::location) return location(mention, remarks);
    const Variables& variables = network_.header.variables;
    const Declaration* declaration = variables.find(mention.name);
    if (declaration == nullptr) return std::nullopt;
    const auto& variable = names_.variables[static_cast<std::size_t>(declaration - variables.declarations().data())];
    const bool is_lone_cell = declaration->variable->size == 1 && program_.is_array(declaration->variable);
    return (variable.owner ? names_.processes[*variable.owner] + "." : "") + variable.name +
           (is_lone_cell ? "[0]" : "");
  }

  std::optional<std::string> location(const Mention& mention, std::set<std::string>& remarks) const {
    const auto process = processes_.find(mention.process);
    if (process == processes_.end()) return std::nullopt;
    const auto& locations = network_[process->second].locations;
    const auto own = std::ranges::find(locations, mention.name, &Location::name);
    if (own == locations.end()) return std::nullopt;
    const auto in_full = [&](const Location& each) {
      return names_.processes[process->second] + "." + names_.locations.at(each.name);
    };
    const auto& edges = network_[process->second].edges;
    for (const LocationId id : locations.ids()) {
      const Location& other = locations[id];
      if (&other == &*own || other.origin != own->origin) continue;
      if (other.initial || std::ranges::count(edges, id, &Edge::target) > 0)
        remarks.insert(fmt::format("names '{}', but not its copy '{}'", in_full(*own), in_full(other)));
    }
    return in_full(*own);
  }

  const NetworkView& network_;
  const WrittenNames& names_;
  const ProgramWriter& program_;
  const Warn& warn_;
  std::unordered_map<std::string, ProcessId> processes_;
};

}  // namespace

std::string queries_element(const NetworkView& network, const WrittenNames& names, const ProgramWriter& program,
                            const Warn& warn) {
  if (!network.header.uppaal_extras) return "";
  const std::vector<Query>& queries = network.header.uppaal_extras->queries;
  if (network.is_flat()) {
    if (!queries.empty() && network.header.process_names.size() > 1) {
      warn(located(network.header.file, queries[0].position,
                   "warning: a product is written without the queries; --network keeps those that it can"));
    }
    return "";
  }
  const QueryWriter writer(network, names, program, warn);
  std::string xml;
  for (const Query& query : queries) {
    if (const std::optional<std::string> formula = writer.formula(query)) {
      xml += fmt::format("    <query>\n      <formula>{}</formula>\n      <comment>{}</comment>\n    </query>\n",
                         escaped_markup(*formula), escaped_markup(query.comment));
    }
  }
  return xml.empty() ? "" : "  <queries>\n" + xml + "  </queries>\n";
}

}  // namespace tacert::uppaal
