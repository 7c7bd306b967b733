// A query keeps its answer if the proof is strong enough for its form, its text means the same in both files, and all
// that it reads was observed. docs/diff.md has the argument. Whatever is in doubt must be run again.

#include "diff/queries.hpp"

#include <fmt/format.h>

#include "model/aborts.hpp"
#include "model/analysis.hpp"
#include "uppaal/tokens.hpp"

namespace tacert {
namespace {

using Doubt = std::optional<std::string>;
using Tokens = std::vector<uppaal::Token>;

/// Empty for a comment, and for a text that no verifier reads.
Tokens tokens_of(const std::string& formula) {
  Tokens all;
  try {
    const uppaal::Text text{formula};
    uppaal::Dialect dialect;
    for (uppaal::Tokens tokens(text, dialect); !tokens.at("");) all.push_back(tokens.next());
  } catch (const uppaal::Fault&) {
    all.clear();
  }
  return all;
}

std::string spelling_of(const Tokens& tokens) {
  std::string text;
  for (const uppaal::Token& each : tokens) text += each.text + " ";
  return text;
}

std::string on_one_line(std::string_view formula) {
  std::string text;
  for (const char c : trimmed(formula)) {
    const bool is_blank = c == ' ' || c == '\n' || c == '\t';
    if (!is_blank || !text.ends_with(' ')) text += is_blank ? ' ' : c;
  }
  return text;
}

/// For each name that either file declares anywhere, the words of its declarations.
void add_declarations(const Element& scope, std::map<std::string, Words>& words) {
  for (const Element& each : scope.declarations) {
    for (const auto& [part, fragment] : each.parts) {
      words[each.name].insert(fragment.words.begin(), fragment.words.end());
      for (const uppaal::Node& node : fragment.nodes) {
        if (part == Part::parameters) words[node.text].insert(fragment.words.begin(), fragment.words.end());
      }
    }
    for (const Element& location : each.locations) words[location.name];
    add_declarations(each, words);
  }
}

Words system_line(const Outline& outline) {
  const auto line = std::ranges::find(outline.file.declarations, "system", &Element::id);
  return line == outline.file.declarations.end() ? Words() : words_of(*line);
}

/// Whether the step into a hidden committed location may change what the query reads, or be one of several at a time.
bool shows_hidden_state(const Question& question, Side side, const uppaal::Query& query) {
  const Network& network = question.network(side);
  std::set<std::pair<ProcessId, ActionId>> synchronised;
  for (const Sync& sync : network.syncs) {
    for (const Sync::Participant& each : sync.participants) synchronised.emplace(each.process, each.action);
  }
  for (const ProcessId id : network.processes.ids()) {
    const Process& process = network.processes[id];
    const auto is_hidden = [&](const Location& each) { return question.hiding.value().is_unobserved(id, each); };
    const auto is_read = [&](const Location& each) {
      return query.locations.contains({NetworkView(network).name_of(id), each.name});
    };
    for (const Location& each : process.locations) {
      if (is_hidden(each) && (each.initial || is_read(each))) return true;
    }
    for (const Edge& edge : process.edges) {
      const Location& from = process.locations[edge.source];
      if (!is_hidden(process.locations[edge.target])) continue;
      const auto is_read_variable = [&](Variable each) { return query.variables.contains(each->name); };
      if (is_read(from) || (from.committed && !is_hidden(from)) || synchronised.contains({id, edge.action}) ||
          std::ranges::any_of(variables_written(edge.update), is_read_variable))
        return true;
    }
  }
  return false;
}

class QueryJudge {
 public:
  QueryJudge(const EditList& list, BySide<const Network*> models, const Equivalent& proof)
      : list_(list),
        models_(models),
        proof_(proof),
        claim_(proof.checked.claim),
        keeps_values_(proof.checked.outcome.map_proof() != nullptr && !claim_.hiding) {
    for (const Side side : both_sides) {
      add_declarations(list.outline(side).file, declared_);
      known_.merge(words_of(list.outline(side).file));
    }
    for (const BySide<Cell>& each : as_stated(claim_).observed.integers) {
      if (each.source.name() == each.target.name()) observed_.insert(each.source.name());
    }
    const std::vector<std::string> locations = observed_locations(claim_);
    observed_locations_ = {locations.begin(), locations.end()};
  }

  /// `there` is the same text, as the new file reads it.
  Doubt doubt(const uppaal::Query& query, const uppaal::Query& there, const Tokens& tokens) {
    if (Doubt found = of_form(tokens)) return found;
    if (Doubt found = of_names(tokens)) return found;
    if (query.variables != there.variables || query.locations != there.locations)
      return "it reads other variables or locations in the new model";
    if (Doubt found = of_reads(query)) return found;
    if (claim_.hiding &&
        std::ranges::any_of(both_sides, [&](Side side) { return shows_hidden_state(as_stated(claim_), side, query); }))
      return "it may tell a state in a hidden committed location from the others";
    if (!of_models_) of_models_ = of_models();
    return *of_models_;
  }

 private:
  Doubt of_form(const Tokens& tokens) const {
    const std::string text = spelling_of(tokens);
    const bool is_reachability = text.starts_with("A [ ] ") || text.starts_with("E < > ");
    const bool is_leads_to = text.find(" -- > ") != std::string::npos;
    if (!is_reachability && !is_leads_to && !text.starts_with("A < > ") && !text.starts_with("E [ ] ") &&
        !text.starts_with("sup ") && !text.starts_with("inf "))
      return "it is no symbolic query";
    if (!claim_.hiding) return std::nullopt;
    if (std::ranges::count(tokens, "deadlock", &uppaal::Token::text) > 0)
      return "hidden steps can end or hide a deadlock";
    if (!is_reachability || is_leads_to)
      return "with hidden steps, only A[] and E<> queries are sure to keep their answers";
    return std::nullopt;
  }

  /// The proof compares states, and not the constants, types and functions by which a query speaks of them.
  Doubt of_names(const Tokens& tokens) const {
    static const Words keywords{"deadlock", "sum", "sup", "inf", "abs"};
    Words bound;
    Words names;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
      const std::string& word = tokens[index].text;
      const bool is_quantifier = (word == "A" || word == "E") && index == 0;
      if (index > 1 && word == ":" && tokens[index - 2].text == "(") bound.insert(tokens[index - 1].text);
      if (tokens[index].kind == uppaal::Token::Kind::name && !is_quantifier) names.insert(word);
    }
    const BySide<Words> systems{system_line(list_.outline(Side::source)), system_line(list_.outline(Side::target))};
    for (const std::string& name : names) {
      if (!known_.contains(name) && !bound.contains(name) && !keywords.contains(name))
        return fmt::format("tacert does not know what `{}` means in it", name);
      if (systems.source.contains(name) != systems.target.contains(name))
        return fmt::format("only one model has the process `{}`", name);
    }
    return of_declarations(std::move(names));
  }

  /// Scopes are not told apart, as too many names do no harm.
  Doubt of_declarations(Words names) const {
    for (std::vector<std::string> open(names.begin(), names.end()); !open.empty();) {
      const std::string name = std::move(open.back());
      open.pop_back();
      if (name == "double" || name == "hybrid" || name == "meta")
        return fmt::format("it depends on something that is declared `{}`", name);
      for (const Edit& edit : list_.edits()) {
        if (edit.element == Element::Kind::file) return "the edits could not be listed";
        if (edit.declares.contains(name) && !edit.keeps_scalar)
          return fmt::format("it depends on `{}`, which was edited", name);
      }
      if (!declared_.contains(name)) continue;
      for (const std::string& each : declared_.at(name)) {
        if (!each.empty() && names.insert(each).second) open.push_back(each);
      }
    }
    return std::nullopt;
  }

  /// Whether something of this name has a partner of another, so that the proof is about two different things.
  bool is_renamed(NameKind kind, const std::string& name) const {
    const auto is_it = [&](const std::string& each) {
      return each == name || each.starts_with(name + "[") || each.ends_with("." + name);
    };
    return std::ranges::any_of(claim_.names.pairs, [&](const NamePair& each) {
      return each.kind == kind && (is_it(each.source) || is_it(each.target));
    });
  }

  Doubt of_reads(const uppaal::Query& query) const {
    for (const auto& [process, location] : query.locations) {
      if (!observed_locations_.contains(fmt::format("{}.{}", process, location)) ||
          is_renamed(NameKind::process, process) || is_renamed(NameKind::location, location))
        return fmt::format("it reads {}.{}, which is not observed under that name", process, location);
    }
    for (const std::string& name : query.variables) {
      const BySide<const Declaration*> own{models_.source->variables.find(name), models_.target->variables.find(name)};
      const std::string unobserved = fmt::format("it reads {}, which is not observed under that name", name);
      if (own.source == nullptr || own.target == nullptr || is_renamed(NameKind::variable, name)) return unobserved;
      const Variable variable = own.source->variable;
      if (variable.is_clock() && !keeps_values_)
        return fmt::format("it reads the clock {}, whose value may differ", name);
      for (Integer index = 0; index < variable->size && !variable.is_clock(); ++index) {
        if (!observed_.contains(Cell{variable, index}.name())) return unobserved;
      }
    }
    return std::nullopt;
  }

  /// Where UPPAAL may see other steps than the proof does.
  Doubt of_models() const {
    if (list_.edits().empty()) return std::nullopt;
    if (!claim_.criterion.no_new_aborts && MayAbort()(*claim_.target))
      return "it is not ruled out that UPPAAL aborts on the new model";
    for (const Side side : both_sides) {
      const Network& model = *models_[side];
      for (const Declaration& each : model.variables.declarations()) {
        if (!each.transient && model.uppaal_extras->meta.contains(each.variable->name))
          return fmt::format("UPPAAL does not keep the meta variable {} in its states", each.variable->name);
      }
    }
    if (MayAbort()(*claim_.source) && !proof_.has_no_lost_aborts())
      return "UPPAAL may abort on the old model where it does not on the new";
    return std::nullopt;
  }

  const EditList& list_;
  BySide<const Network*> models_;
  const Equivalent& proof_;
  const Claim& claim_;
  /// The proof is an isomorphism that keeps all clocks.
  bool keeps_values_;
  std::map<std::string, Words> declared_;
  Words known_;
  Words observed_;
  Words observed_locations_;
  std::optional<Doubt> of_models_;
};

}  // namespace

std::vector<QueryAnswer> query_answers(const EditList& list, BySide<const Network*> models, const Equivalent* proof) {
  std::vector<QueryAnswer> answers;
  std::optional<QueryJudge> judge;
  Network there;
  if (proof != nullptr && !list.outline(Side::source).rest.queries.empty() && models.target->uppaal_extras) {
    judge.emplace(list, models, *proof);
    there = list.new_model_with_old_queries();
  }
  Words listed;
  for (const Side side : both_sides) {
    const auto& extras = models[side]->uppaal_extras;
    for (std::size_t index = 0; extras && index < extras->queries.size(); ++index) {
      const uppaal::Query& query = extras->queries[index];
      const Tokens tokens = tokens_of(query.formula);
      if (tokens.empty() || (!listed.insert(spelling_of(tokens)).second && side == Side::target)) continue;
      Doubt doubt = proof != nullptr ? "the new file is in another format" : "it is not shown to be unaffected";
      if (side == Side::target) doubt = "only the new file has it";
      if (side == Side::source && judge) doubt = judge->doubt(query, there.uppaal_extras->queries.at(index), tokens);
      answers.push_back({on_one_line(query.formula), query.position.line, std::move(doubt)});
    }
  }
  return answers;
}

}  // namespace tacert
