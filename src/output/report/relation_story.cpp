#include "report/relation_story.hpp"

#include <fmt/format.h>

#include "model/analysis.hpp"
#include "report/phrases.hpp"
#include "terms/escape.hpp"
#include "terms/printer.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_exceptions = 6;
constexpr std::size_t most_places = 4;
constexpr std::size_t longest_lemma = 120;
constexpr std::size_t most_rows = 100;

std::string cut_short(const std::string& text, std::size_t longest) {
  return text.size() <= longest ? text : text.substr(0, std::min(text.rfind(' ', longest), longest)) + " ...";
}

/// A lemma, and the pairs of one process at which it holds. Without a process it is global.
struct Fact {
  Expr lemma;
  std::optional<ProcessId> process;
  std::set<std::pair<LocationId, LocationId>> pairs{};
};

class Exceptions {
 public:
  Exceptions(const Claim& claim, const RelationLemmas& lemmas) : claim_(claim), lemmas_(lemmas) {
    for (const Expr each : conjuncts(lemmas.global)) facts_.push_back({each, {}});
    for (const ProcessId id : lemmas.pairs.ids()) {
      std::unordered_map<Expr, std::size_t, Hash> positions;
      for (const auto& [locations, lemma] : lemmas.pairs[id]) {
        for (const Expr each : conjuncts(lemma)) {
          const auto [entry, is_new] = positions.try_emplace(each, facts_.size());
          if (is_new) facts_.push_back({each, id});
          facts_[entry->second].pairs.insert(locations);
        }
      }
    }
    for (const Fact& fact : facts_) {
      for (const Variable each : variables_read(fact.lemma)) about_[each].push_back(&fact);
    }
  }

  std::vector<std::string> all() && {
    BySide<VariableSet> done;
    for (const BySide<Variable>& each : lemmas_.layout.equal) {
      for (const Side side : both_sides) done[side].insert(each[side]);
    }
    for (const Side side : both_sides) {
      for (const Declaration& each : claim_.network(side).variables.declarations()) {
        if (done[side].contains(each.variable)) continue;
        const Declaration* namesake = claim_.network(other(side)).variables.find(each.variable->name);
        const bool has_namesake = namesake != nullptr && done[other(side)].insert(namesake->variable).second;
        describe(side, each.variable, has_namesake ? std::optional(namesake->variable) : std::nullopt);
      }
    }
    for (const ProcessId id : lemmas_.pairs.ids()) {
      const auto is_renamed = [&](const auto& each) {
        return claim_.source->location(id, each.first.first).name !=
               claim_.target->location(id, each.first.second).name;
      };
      if (std::ranges::any_of(lemmas_.pairs[id], is_renamed))
        add("the locations", claim_.is_flat() ? "" : " of " + claim_.source->process_names[id], "");
    }
    return texts_of(groups_, [](const Group& each) {
      return each.subject + (each.count > 1 ? fmt::format(" (and {} more like it)", each.count - 1) : "") + each.rest;
    });
  }

 private:
  struct Group {
    std::string subject;
    std::string rest;
    std::size_t count = 0;
  };

  /// Those of one template differ in digits only.
  void add(const std::string& head, const std::string& name, const std::string& rest) {
    std::string key = head + name + rest;
    std::erase_if(key, is_digit);
    const auto [entry, is_new] = positions_.try_emplace(key, groups_.size());
    if (is_new) groups_.push_back({head + name, rest});
    ++groups_[entry->second].count;
  }

  bool is_everywhere(const Fact& fact) const {
    return !fact.process || fact.pairs.size() == lemmas_.pairs[*fact.process].size();
  }

  /// The source's locations of the pairs that the fact has, or of those that it lacks.
  std::string places(const Fact& fact, bool has) const {
    std::vector<std::string> names;
    const ProcessId id = fact.process.value_or(lone);
    for (const auto& each : lemmas_.pairs[id]) {
      const std::string name = "`" + claim_.source->location(id, each.first.first).name + "`";
      if (fact.pairs.contains(each.first) == has && (names.empty() || names.back() != name)) names.push_back(name);
    }
    return some_of(std::move(names), most_places);
  }

  void describe(Side side, Variable own, std::optional<Variable> namesake) {
    const std::string name = "`" + own->name + "`";
    std::vector<const Fact*> facts = about_[joint_variable(side, own)];
    for (const Fact* each : namesake ? about_[joint_variable(other(side), *namesake)] : std::vector<const Fact*>()) {
      if (std::ranges::count(facts, each) == 0) facts.push_back(each);
    }
    if (facts.empty())
      return add("", name,
                 namesake ? ", whose value decides nothing"
                          : fmt::format(", which only the {} has and which decides nothing", name_of(side)));
    std::unordered_set<Expr, Hash> equalities;
    for (Integer index = 0; namesake && index < std::min(own->size, (*namesake)->size); ++index)
      equalities.insert(comparison(cell(joint_cell(other(side), {*namesake, index})), Relation::equal,
                                   cell(joint_cell(side, {own, index}))));
    const auto is_equality = [&](const Fact* each) { return equalities.contains(each->lemma); };
    if (std::ranges::count_if(facts, [&](const Fact* each) { return is_equality(each) && is_everywhere(*each); }) >=
        own->size)
      return;
    // What relates the two sides says most, unless it is that they are equal.
    const Fact& first = **std::ranges::min_element(facts, {}, [&](const Fact* each) {
      const std::string text = to_text(each->lemma);
      return std::pair(text.find("source.") == std::string::npos || text.find("target.") == std::string::npos,
                       is_equality(each));
    });
    const auto is_like_first = [&](const Fact* each) {
      return is_equality(each) && each->process == first.process && each->pairs == first.pairs;
    };
    if (std::ranges::all_of(facts, is_like_first) && std::ssize(facts) == own->size)
      return add("", name,
                 fmt::format(", which differs only in {}, where its value decides nothing", places(first, false)));
    const std::string lemma = to_text(first.lemma);
    if (lemma.size() > longest_lemma || lemma.find("...") != std::string::npos)
      return add("", name, ", which is related case by case");
    const std::string more = facts.size() > 1 ? ", with " + counted(facts.size() - 1, "more lemma", "more lemmas") : "";
    add("", name,
        fmt::format(", for which `{}` holds{}{}", lemma, is_everywhere(first) ? "" : " in " + places(first, true),
                    more));
  }

  const Claim& claim_;
  const RelationLemmas& lemmas_;
  std::vector<Fact> facts_;
  std::unordered_map<Variable, std::vector<const Fact*>, Hash> about_;
  std::vector<Group> groups_;
  std::map<std::string, std::size_t> positions_;
};

/// Keeps the first rows, and counts all.
class RelationRows {
 public:
  bool has_room() { return ++count_ <= most_rows; }
  void add(const std::vector<std::string>& cells) { html_ += row("td", cells); }

  std::string table(const char* caption, const std::vector<std::string>& headings) const {
    return fmt::format(
        "<h2>The relation</h2>\n<p class=\"quiet\">{} It has {}{}.</p><table>{}{}</table>\n", caption,
        counted(count_, "row", "rows"),
        count_ > most_rows ? fmt::format(", of which {} are shown; a certificate has all", most_rows) : "",
        row("th", headings), html_);
  }

 private:
  static std::string row(const char* tag, const std::vector<std::string>& cells) {
    constexpr std::size_t longest_cell = 600;
    std::string html = "<tr>";
    for (const std::string& each : cells)
      html += fmt::format("<{0}>{1}</{0}>", tag, escaped_markup(cut_short(each, longest_cell)));
    return html + "</tr>\n";
  }

  std::string html_;
  std::size_t count_ = 0;
};

std::string table_of(const Claim& claim, const Bisimulation& relation) {
  RelationRows rows;
  const Focus all{{}, claim.processes().all()};
  for (const auto& [pair, valuations] : relation.pairs) {
    for (const auto& [values, formulas] : valuations) {
      if (!rows.has_room()) continue;
      std::vector<std::string> integers;
      for (std::size_t index = 0; index < values.size(); ++index) {
        if (values[index] != any_value)
          integers.push_back(fmt::format("{}={}", relation.integers[index].name(), values[index]));
      }
      const auto clocks = texts_of(formulas, [](Expr each) { return each.is_true() ? "any" : to_text(each); });
      rows.add({locations_text(pair.first, *claim.source, all), locations_text(pair.second, *claim.target, all),
                some_of(integers, 12), fmt::to_string(fmt::join(clocks, "; or "))});
    }
  }
  return rows.table("Two states are related if they fit a row.", {"source", "target", "integers", "clocks"});
}

std::string table_of(const Claim& claim, const RelationLemmas& lemmas) {
  RelationRows rows;
  for (const Expr each : conjuncts(lemmas.global)) {
    if (rows.has_room()) rows.add({"anywhere", "anywhere", to_text(each)});
  }
  for (const ProcessId id : lemmas.pairs.ids()) {
    for (const auto& [locations, lemma] : lemmas.pairs[id]) {
      if (rows.has_room())
        rows.add({location_text(*claim.source, id, locations.first), location_text(*claim.target, id, locations.second),
                  lemma.is_true() ? "" : to_text(lemma)});
    }
  }
  return rows.table(
      "Two states are related if each process and its partner fit a row, the lemmas of those rows hold, and they agree "
      "on all variables but the exceptions named above.",
      {"source", "target", "lemmas"});
}

}  // namespace

std::optional<std::size_t> related_pairs(const Outcome& outcome) {
  if (outcome.verdict() != Verdict::proved || (outcome.relation() == nullptr && outcome.relation_lemmas() == nullptr))
    return std::nullopt;
  if (outcome.relation() != nullptr) return outcome.relation()->pairs.size();
  std::size_t count = 0;
  for (const auto& pairs : outcome.relation_lemmas()->pairs) count += pairs.size();
  return count;
}

std::string what_lemmas_say(const Claim& claim, const RelationLemmas& lemmas) {
  std::vector<std::string> exceptions = Exceptions(claim, lemmas).all();
  if (exceptions.empty()) return "The two agree on every location and every variable.";
  if (exceptions.size() > most_exceptions) {
    const std::size_t more = exceptions.size() - most_exceptions;
    exceptions.resize(most_exceptions);
    exceptions.push_back(fmt::format("and {} more", more));
  }
  return fmt::format("The two agree on everything except {}.", fmt::join(exceptions, "; "));
}

std::string relation_table(const Claim& claim, const Outcome& outcome) {
  if (!related_pairs(outcome)) return "";
  return outcome.relation() != nullptr ? table_of(claim, *outcome.relation())
                                       : table_of(claim, *outcome.relation_lemmas());
}

}  // namespace tacert
