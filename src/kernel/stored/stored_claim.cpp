#include "stored/stored_claim.hpp"

#include "model/location_variables.hpp"
#include "model/side_by_side.hpp"
#include "obligations/observer.hpp"
#include "obligations/reducer.hpp"
#include "obligations/run_excluded.hpp"
#include "parsing/program.hpp"
#include "parsing/read_file.hpp"
#include "parsing/tchecker_reader.hpp"

namespace tacert::certificate {
namespace {

namespace fs = std::filesystem;

/// Lines `SOURCE -> TARGET [when CONDITION]`. A location without any maps to its namesake.
NetworkMap map_from(const Text& text, const Question& question) {
  std::unordered_map<std::string, std::pair<ProcessId, LocationId>> places;
  Table<ProcessId, std::unordered_map<std::string, LocationId>> images;
  NetworkMap map;
  for (const ProcessId id : question.processes()) {
    const auto& locations = question.process(Side::source, id).locations;
    for (const LocationId l : locations.ids())
      places.emplace(prefix_of(*question.source, id) + locations[l].name, std::pair(id, l));
    images.push_back(locations_by_name(question.process(Side::target, id)));
    map.emplace_back(locations.size());
  }
  for (std::string_view rest = text.text(); !rest.empty();) {
    const std::string_view whole = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(whole.size() + 1, rest.size()));
    const std::string_view line = trimmed(whole.substr(0, whole.find('#')));
    if (line.empty()) continue;
    const std::size_t arrow = line.find("->");
    const auto from = places.find(std::string(trimmed(line.substr(0, arrow))));
    if (arrow == std::string_view::npos || from == places.end()) text.fail(line, "expected 'SOURCE -> TARGET'");
    const auto [process, l] = from->second;
    const std::string_view tail = line.substr(arrow + 2);
    const std::size_t when = tail.find(" when ", 1);
    const std::string image(trimmed(tail.substr(0, when)));
    if (image != "?" && !images[process].contains(image)) text.fail(tail, "the target has no such location");
    map[process][l].push_back({when == std::string_view::npos
                                   ? truth(true)
                                   : parse_formula(text, tail.substr(when + 6), question.source->variables),
                               image == "?" ? std::nullopt : std::optional(images[process].at(image))});
  }
  for (const auto& [name, place] : places) {
    const auto [process, l] = place;
    if (!map[process][l].empty()) continue;
    const auto namesake = images[process].find(question.source->location(process, l).name);
    if (namesake != images[process].end()) map[process][l].push_back({truth(true), namesake->second});
  }
  return map;
}

Preconditions preconditions_from(const Json& entries, const Network& source) {
  Preconditions preconditions;
  for (const Json& entry : entries) {
    Precondition claimed{formulas_from(entry.at("cases"), preconditions_file, source.variables), std::nullopt};
    if (const Json& negated = entry.at("negated_cases"); !negated.is_null()) {
      claimed.negated_cases = formulas_from(negated, preconditions_file, source.variables);
    }
    const ProcessEdge id = edge_numbered(entry.at("edge"), source);
    const Edge& edge = source.edge(id);
    preconditions.emplace(std::pair(edge.update, source.location(id.process, edge.target).invariant),
                          std::move(claimed));
  }
  return preconditions;
}

ReachableInvariant invariant_from(const Json& entries, const Network& source) {
  ReachableInvariant invariant;
  std::size_t next = 0;
  for (const ProcessId process : source.processes.ids()) {
    ProcessInvariant& own = invariant.emplace_back();
    for (const Location& location : source.processes[process].locations) {
      const Json& entry = entries.at(next++);
      if (entry.at("location") != location.name ||
          (!source.is_lone() && entry.at("process") != source.process_names[process])) {
        throw InputError(invariant_file, {}, "its locations are not those of the source");
      }
      own.states.push_back(formulas_from(entry.at("states"), invariant_file, source.variables));
      own.assumed.push_back(entry.at("assumed").get<bool>());
    }
  }
  return invariant;
}

std::vector<ProcessId> processes_from(const Json& names, const char* file, const Network& source) {
  const auto wanted = names.get<std::set<std::string>>();
  auto found = source.processes.ids().where([&](ProcessId id) { return wanted.contains(source.process_names[id]); });
  if (found.size() != wanted.size()) throw InputError(file, {}, "the source lacks a process that it names");
  return found;
}

Lemmas lemmas_from(const Json& json, const Network& source) {
  require(!source.is_lone(), invariant_file, "lemmas are for networks");
  const LocationVariables places(source);
  Lemmas lemmas{{}, processes_from(json.at("context"), invariant_file, source)};
  for (const Json& each : json.at("lemmas")) {
    lemmas.all.push_back({formulas_from(Json::array({each.at("formula")}), invariant_file, places.all).at(0),
                          word_from<Others>(each.at("others"))});
  }
  return lemmas;
}

LocationVector vector_from(const Json& indices, const char* file) {
  LocationVector vector;
  for (const Json& index : indices) {
    vector.emplace_back(index.get<std::size_t>());
    require(index == vector.back().index, file, dumped(index) + " is no index of a location");
  }
  return vector;
}

std::vector<Integer> values_from(const Json& json) {
  std::vector<Integer> values;
  for (const Json& each : json) values.push_back(each.is_null() ? any_value : each.get<Integer>());
  return values;
}

SymbolicStates states_from(const Json& json, const Variables& variables) {
  SymbolicStates states;
  for (const Json& name : json.at("integers")) states.integers.push_back(integer_named(name, variables));
  for (const Json& entry : json.at("states")) {
    const LocationVector vector = vector_from(entry.at("locations"), invariant_file);
    std::ranges::copy(formulas_from(entry.at("clocks"), invariant_file, variables),
                      std::back_inserter(states.at[vector][values_from(entry.at("values"))]));
  }
  return states;
}

Invariant any_invariant_from(const Json& json, const Network& source) {
  if (json.is_array()) return Frozen(invariant_from(json, source));
  if (json.contains("lemmas")) return Frozen(lemmas_from(json, source));
  return Frozen(states_from(json, source.variables));
}

Bisimulation relation_from(const Json& json, const Question& question) {
  const Variables variables = joint_variables(question);
  Bisimulation relation;
  for (const Json& name : json.at("integers")) relation.integers.push_back(integer_named(name, variables));
  const BySide<std::unordered_map<std::string, LocationId>> locations{
      locations_by_name(question.process(Side::source)), locations_by_name(question.process(Side::target))};
  for (const Json& entry : json.at("cases")) {
    const auto location = [&](Side side) {
      if (!question.is_flat()) return vector_from(entry.at(name_of(side)), relation_file);
      const auto found = locations[side].find(entry.at(name_of(side)).get<std::string>());
      if (found != locations[side].end()) return LocationVector{found->second};
      throw InputError(relation_file, {}, "there is no location " + dumped(entry.at(name_of(side))));
    };
    std::vector<Expr>& formulas =
        relation.pairs[{location(Side::source), location(Side::target)}][values_from(entry.at("values"))];
    for (const Expr formula : formulas_from(entry.at("clocks"), relation_file, variables)) formulas.push_back(formula);
  }
  for (const Json& entry : json.value("answers", Json::array())) {
    const auto side = word_from<Side>(entry.at("side"));
    AnswerPath path;
    for (const Json& step : entry.at("steps")) {
      path.emplace_back();
      for (const Json& edge : step) path.back().push_back(edge_numbered(edge, question.network(side)));
    }
    relation.paths[side][vector_from(entry.at("from"), relation_file)].insert(std::move(path));
  }
  return relation;
}

RelationLemmas relation_lemmas_from(const Json& json, const Question& question, unsigned turns) {
  RelationLemmas lemmas{{{}, processes_from(json.at("located"), relation_file, *question.source)},
                        {},
                        {},
                        processes_from(json.at("focus"), relation_file, *question.source),
                        turns};
  for (const Json& names : json.at("equal")) {
    const auto variable = [&](Side side) {
      const Declaration* found = question.network(side).variables.find(names.at(name_of(side)).get<std::string>());
      require(found != nullptr, relation_file, "there is no variable " + dumped(names.at(name_of(side))));
      return found->variable;
    };
    lemmas.layout.equal.push_back({variable(Side::source), variable(Side::target)});
  }
  const Variables variables = joint_variables(question, lemmas.layout);
  lemmas.global = conjunction(formulas_from(json.at("global"), relation_file, variables));
  for (const Json& pairs : json.at("processes")) {
    auto& own = lemmas.pairs.emplace_back();
    for (const Json& entry : pairs) {
      const LocationVector two = vector_from(entry.at("locations"), relation_file);
      require(two.size() == 2, relation_file, "a pair has not two locations");
      own[{two.front(), two.back()}] = conjunction(formulas_from(entry.at("lemmas"), relation_file, variables));
    }
  }
  return lemmas;
}

/// Actions are given by their names, and processes and locations by their positions.
void add_hiding(const Json& json, Question& question) {
  std::map<std::string, ActionId> actions;
  for (const ActionId id : question.target->actions.ids()) actions.emplace(question.target->actions[id], id);
  Hiding& hiding = question.hiding.emplace();
  for (const Json& name : json.at("actions")) hiding.actions.insert(actions.at(name));
  for (const Json& index : json.at("processes")) hiding.processes.emplace(index.get<std::uint32_t>());
  if (!json.at("channels").is_null()) hiding.channels.emplace();
  for (const Json& pair : json.at("channels")) hiding.channels->emplace(actions.at(pair.at(0)), actions.at(pair.at(1)));
  BySide<Network> networks{*question.source, *question.target};
  for (const Json& entry : json.at("locations")) {
    Process& process = networks[word_from<Side>(entry.at("side"))].processes.at(entry.at("process"));
    process.locations.at(entry.at("location")).hides_steps = true;
  }
  question.source = std::make_shared<const Network>(std::move(networks.source));
  question.target = std::make_shared<const Network>(std::move(networks.target));
}

Question reduced_by(const Json& json, const Question& original) {
  Reduction reduction{original};
  for (const Side side : both_sides) {
    for (const Json& pair : json.at(name_of(side)).at("fused"))
      reduction.fused[side].emplace_back(pair.at(0).get<std::uint32_t>(), pair.at(1).get<std::uint32_t>());
    for (const Json& index : json.at(name_of(side)).at("listeners"))
      reduction.listeners[side].emplace_back(index.get<std::uint32_t>());
  }
  return reduced(std::make_shared<const Reduction>(std::move(reduction)), {});
}

Evidence evidence_from(const fs::path& folder, const Json& manifest, const Question& question, bool has_map,
                       Batcher batcher) {
  const Json& files = manifest.at("files");
  std::optional<DistinguishingWord> word;
  if (const Json stated = manifest.value("distinguishing", Json()); !stated.is_null())
    word = word_from(stated, question);
  if (!has_map && files.contains(relation_file)) {
    const Json json = read_json(folder / relation_file);
    if (json.contains("context"))
      return RelationProof{.with_observer = Frozen(lemmas_from(json, with_observer(question).network))};
    if (json.contains("cases")) return RelationProof{Frozen(relation_from(json, question))};
    return RelationProof{.lemmas =
                             Frozen(relation_lemmas_from(json, question, manifest.at("unrolling").get<unsigned>()))};
  }
  if (!has_map && files.contains(run_file)) {
    const Json json = read_json(folder / run_file);
    const auto side = word_from<Side>(json.at("side"));
    const Run run = run_from(json.at("run"), side, question);
    return Frozen(
        UnmatchedRun{side, run, json.at("aborts").get<bool>(),
                     states_from(read_json(folder / invariant_file), SeenRun(question, side, run).variables)});
  }
  if (!has_map) {
    Strategy strategy = strategy_from(read_json(folder / strategy_file), question);
    strategy.word = std::move(word);
    return strategy;
  }
  Refutation all{{.unrolling = manifest.at("unrolling").get<unsigned>(), .batcher = batcher}, {}, std::move(word)};
  MapProof& proof = all.rest;
  proof.unrolling.suffices = !manifest.value("open_loops", false);
  if (manifest.contains("concerned"))
    proof.focus = processes_from(manifest.at("concerned"), manifest_file, *question.source);
  if (files.contains(invariant_file))
    proof.invariant = any_invariant_from(read_json(folder / invariant_file), *question.source);
  for (const Json& entry : manifest.at("obligations")) {
    const auto obligation = word_from<Obligation>(entry.at("name"));
    if (entry.at("assumes_invariant").get<bool>()) proof.assuming.insert(obligation);
    if (word_from<Verdict>(entry.at("verdict")) == Verdict::proved) continue;
    proof.left_open[obligation];
    if (entry.contains("counterexample")) all.witnesses.push_back(witness_from(entry.at("counterexample"), question));
  }
  return all.witnesses.empty() ? Evidence(std::move(proof)) : Evidence(std::move(all));
}

}  // namespace

std::string prefix_of(const Network& network, ProcessId process) {
  if (network.is_lone()) return "";
  const std::string& name = network.process_names[process];
  return name + (name.find('.') == std::string::npos ? "." : ":");
}

Stored read_claim(const fs::path& folder, const Json& manifest, Batcher batcher, const Warn& warn) {
  const auto text = [&](const char* name) { return Text(name, read_file(folder / name)); };
  const Json& files = manifest.at("files");
  const Json& stated = manifest.at("theorem");
  Question question{.criterion{
      word_from<Semantics>(stated.at("source_semantics")), word_from<Semantics>(stated.at("target_semantics")),
      word_from<Scope>(stated.at("scope")), stated.at("invariants_hold").get<bool>(), stated.contains("bisimilarity"),
      stated.value("no_new_aborts", false), stated.value("simulation", false)}};
  const bool has_map = !question.criterion.bisimilarity || files.contains(map_file);
  question.source = std::make_shared<const Network>(parse_tchecker(text(source_file), warn));
  question.target = std::make_shared<const Network>(
      (has_map ? align : align_actions)(parse_tchecker(text(target_file), warn), *question.source));
  require(question.source->processes.size() == question.target->processes.size(), target_file,
          "it has not as many processes as the source");
  if (question.criterion.bisimilarity) question.observed = observed_from(stated.at("bisimilarity"), question);
  if (stated.contains("hiding")) add_hiding(stated.at("hiding"), question);
  if (manifest.contains("reduction")) question = reduced_by(manifest.at("reduction"), question);
  if (has_map) question.map = map_from(text(map_file), question);
  if (has_map && files.contains(preconditions_file))
    question.preconditions = preconditions_from(read_json(folder / preconditions_file), *question.source);
  Evidence evidence = evidence_from(folder, manifest, question, has_map, batcher);
  return {std::move(question), std::move(evidence)};
}

}  // namespace tacert::certificate
