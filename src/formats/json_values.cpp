#include "formats/json_values.hpp"

#include <algorithm>

namespace tacert {
namespace {

Json json_of(const Label& label, const Claim& claim) {
  if (const auto* delay = std::get_if<Rational>(&label)) return {{"delay", delay->get_str()}};
  return {{"action", claim.target->actions[std::get<ActionId>(label)]}};
}

Json json_of(const Run& run, const Claim& claim) {
  Json entries = Json::array({{{"state", json_of(run.start, *claim.source)}}});
  for (const Step& step : run.steps) {
    Json entry = json_of(step.label, claim);
    entry["state"] = json_of(step.reached, *claim.source);
    if (step.edge) entry["edge"] = step.edge->index;
    entries.push_back(std::move(entry));
  }
  return entries;
}

Rational rational_from(const Json& json) {
  Rational value;
  if (value.set_str(json.get<std::string>(), 10) != 0 || value.get_den() == 0) {
    throw std::invalid_argument(dumped(json) + " is not a rational");
  }
  value.canonicalize();
  return value;
}

template <class Key, class Value, class Matches>
Key id_from(const Table<Key, Value>& table, const Json& name, const Matches& matches) {
  const std::string wanted = name.get<std::string>();
  const auto found =
      std::find_if(table.begin(), table.end(), [&](const Value& each) { return matches(each) == wanted; });
  if (found == table.end()) throw std::invalid_argument("there is no " + dumped(name));
  return Key(static_cast<std::size_t>(found - table.begin()));
}

State state_from(const Json& json, const Automaton& automaton) {
  const auto name = [](const Location& location) -> const std::string& { return location.name; };
  State state{id_from(automaton.locations, json.at("location"), name), {}};
  for (const Cell clock : automaton.variables.clocks()) {
    state.valuation.clocks.push_back(rational_from(json.at("clocks").at(clock.name())));
  }
  for (const Cell cell : automaton.variables.integers()) {
    state.valuation.integers.push_back(json.at("ints").at(cell.name()).get<Integer>());
  }
  return state;
}

Label label_from(const Json& json, const Claim& claim) {
  if (json.contains("delay")) return rational_from(json.at("delay"));
  return id_from(claim.target->actions, json.at("action"), std::identity());
}

std::optional<EdgeId> edge_from(const Json& json) {
  return json.contains("edge") ? std::optional(EdgeId(json.at("edge").get<std::size_t>())) : std::nullopt;
}

}  // namespace

std::string dumped(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json json_of(const State& state, const Automaton& automaton) {
  const Variables& variables = automaton.variables;
  // The names differ, so they are appended: a lookup in an ordered object takes linear time.
  Json::object_t clocks;
  Json::object_t ints;
  for (const Cell clock : variables.clocks())
    clocks.emplace_back(clock.name(), state.valuation.clocks[variables.slot(clock)].get_str());
  for (const Cell cell : variables.integers())
    ints.emplace_back(cell.name(), state.valuation.integers[variables.slot(cell)]);
  return {{"location", automaton.locations[state.location].name}, {"clocks", clocks}, {"ints", ints}};
}

Json json_of(const Witness& witness, const Claim& claim) {
  Json json{{"obligation", name_of(witness.obligation)},
            {"run", witness.run ? json_of(*witness.run, claim) : Json()},
            {"side", name_of(witness.side)},
            {"state", json_of(witness.state, claim.automaton(witness.side))}};
  if (witness.label) json["step"] = json_of(*witness.label, claim);
  if (witness.edge) json["edge"] = witness.edge->index;
  return json;
}

Json json_of(const DistinguishingWord& word, const Claim& claim) {
  Json labels = Json::array();
  for (const Label& label : word.word) labels.push_back(json_of(label, claim));
  return {{"word", labels}, {"accepted_by", name_of(word.accepted_by)}};
}

Witness witness_from(const Json& json, const Claim& claim) {
  const auto side = word_from<Side>(json.at("side"));
  Witness witness{word_from<Obligation>(json.at("obligation")), side,
                  state_from(json.at("state"), claim.automaton(side))};
  if (json.contains("step")) witness.label = label_from(json.at("step"), claim);
  witness.edge = edge_from(json);
  if (const Json& entries = json.at("run"); !entries.is_null()) {
    Run run{state_from(entries.at(0).at("state"), *claim.source), {}};
    for (std::size_t index = 1; index < entries.size(); ++index) {
      const Json& entry = entries.at(index);
      run.steps.push_back({label_from(entry, claim), edge_from(entry), state_from(entry.at("state"), *claim.source)});
    }
    witness.run = std::move(run);
  }
  return witness;
}

DistinguishingWord word_from(const Json& json, const Claim& claim) {
  DistinguishingWord word{{}, word_from<Side>(json.at("accepted_by"))};
  for (const Json& label : json.at("word")) word.word.push_back(label_from(label, claim));
  return word;
}

Json json_of(const std::vector<NamePair>& pairs) {
  Json list = Json::array();
  for (const NamePair& each : pairs)
    list.push_back(
        {{"kind", name_of(each.kind)}, {"source", each.source}, {"target", each.target}, {"guessed", each.guessed}});
  return list;
}

}  // namespace tacert
